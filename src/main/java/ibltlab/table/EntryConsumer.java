package ibltlab.table;

/** Receives the entries of a listing, without boxing. */
@FunctionalInterface
public interface EntryConsumer {
  /** Takes one entry. */
  void accept(long key, long value);
}
