package ibltlab.table;

/**
 * Says that bytes are not a table: cut off, damaged, oversized, or of an unknown version or hash.
 */
public final class MalformedTableException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  MalformedTableException(String reason) {
    super("not a readable table: " + reason);
  }
}
