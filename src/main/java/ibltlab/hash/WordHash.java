package ibltlab.hash;

/**
 * A hash that reads cells off 64-bit words, as {@link WordLocator} describes. The words do not
 * depend on the table's shape, so a sweep over m computes them once.
 */
public interface WordHash extends CellHash {
  /** Returns a new source of this hash's words. */
  WordSource newSource();

  @Override
  default Locator locator(Geometry geometry) {
    return new WordLocator(geometry, newSource());
  }

  @Override
  default void locate(long key, long seed, int subtableSize, int[] cells) {
    Hashes.locateOnce(this, key, seed, subtableSize, cells);
  }
}
