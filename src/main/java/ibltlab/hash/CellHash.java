package ibltlab.hash;

/**
 * Chooses one cell in each subtable for a key. An implementation must be a pure function of its
 * arguments, and safe to call from several threads.
 */
@FunctionalInterface
public interface CellHash {
  /**
   * Finds a key's cells.
   *
   * @param key any 64 bits
   * @param seed picks one function of the family; a hash without seeds ignores it
   * @param subtableSize l
   * @param cells k slots; slot i receives the key's cell in subtable i, from 0 to l - 1
   */
  void locate(long key, long seed, int subtableSize, int[] cells);

  /** Returns what identifies the mapping: tables can be subtracted only if their names agree. */
  default String name() {
    return getClass().getName();
  }

  /** Binds the hash to one shape. The default calls {@link #locate} and checks its answers. */
  default Locator locator(Geometry geometry) {
    return new GuardedLocator(this, geometry);
  }
}
