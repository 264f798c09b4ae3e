package ibltlab.hash;

import java.util.Arrays;
import java.util.Locale;

/** Calls a plain {@link CellHash}, and turns its faults into messages that name it. */
final class GuardedLocator extends Locator {
  private final CellHash hash;
  private final int subtableSize;

  GuardedLocator(CellHash hash, Geometry geometry) {
    super(geometry);
    this.hash = hash;
    this.subtableSize = geometry.subtableSize();
  }

  @Override
  public void locate(long key, int[] cells) {
    Arrays.fill(cells, -1); // A slot that the hash skips must not keep the previous key's cell.
    try {
      hash.locate(key, seed(), subtableSize, cells);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new IllegalArgumentException(
          "hash %s threw %s for key 0x%x".formatted(hash.name(), e, key), e);
    }
    for (int s = 0; s < cells.length; s++) {
      if (cells[s] < 0 || cells[s] >= subtableSize) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "hash %s gave cell %d in subtable %d for key 0x%x, out of the range 0 to %d",
                hash.name(),
                cells[s],
                s,
                key,
                subtableSize - 1));
      }
    }
  }
}
