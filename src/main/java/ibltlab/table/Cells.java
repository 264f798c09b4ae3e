package ibltlab.table;

import ibltlab.hash.Geometry;
import ibltlab.hash.Locator;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a table and the arithmetic on them, for any hash and shape. {@link WordCells} is a
 * faster special case.
 */
class Cells {
  private static final int[] NO_COUNTS = new int[256];
  private static final long[] NO_SUMS = new long[2 * NO_COUNTS.length];

  /** Key sum at 2i and value sum at 2i + 1, so that both share a cache line. */
  final long[] sums;

  final int[] counts;
  final Locator locator;
  final int hashes;
  final int subtableSize;

  /** Inserts less deletes. */
  long size;

  /**
   * The sum of a hash of every entry inserted, less those deleted. XOR sums alone cannot tell {+a,
   * +b, -c} from the entry a^b^c when all four share their cells; this can.
   */
  long fingerprint;

  /** The cells of the entry last located, numbered across the whole table. */
  final int[] located;

  private int @Nullable [][] batchCells;

  Cells(Locator locator) {
    Geometry geometry = locator.geometry();
    Heap.require(
        (long) geometry.cells() * Iblt.BYTES_PER_CELL,
        "a table of m=" + geometry.cells() + " cells");
    this.locator = locator;
    this.hashes = geometry.hashes();
    this.subtableSize = geometry.subtableSize();
    this.sums = new long[2 * geometry.cells()];
    this.counts = new int[geometry.cells()];
    this.located = new int[hashes];
  }

  /** Returns empty cells of the same kind and shape, which share this locator. */
  Cells emptyTwin() {
    return new Cells(locator);
  }

  /** Inserts (sign 1) or deletes (sign -1) one entry. */
  void add(long key, long value, int sign) {
    locate(key);
    addLocated(key, value, sign);
  }

  /** Inserts or deletes up to {@link Locator#BATCH} entries. */
  void addBatch(long[] keys, long[] values, int from, int count, int sign) {
    int[][] cells = locateAll(keys, from, count);
    for (int s = 0; s < hashes; s++) {
      int[] inSubtable = cells[s];
      int start = s * subtableSize;
      for (int i = 0; i < count; i++) {
        update(sums, counts, start + inSubtable[i], keys[from + i], values[from + i], sign);
      }
    }
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += locator.checksum(keys[from + i], values[from + i]);
    }
    fingerprint += sign * sum;
    size += (long) sign * count;
  }

  final void addAll(long[] keys, long[] values, int from, int to, int sign) {
    if (keys.length != values.length) {
      throw new IllegalArgumentException(
          "there are " + keys.length + " keys but " + values.length + " values");
    }
    Objects.checkFromToIndex(from, to, keys.length);
    addRange(keys, values, from, to, sign);
  }

  void addRange(long[] keys, long[] values, int from, int to, int sign) {
    for (int done = from; done < to; ) {
      int count = Math.min(Locator.BATCH, to - done);
      addBatch(keys, values, done, count, sign);
      done += count;
    }
  }

  /**
   * Removes and reports the entry of each cell in {@code queue[from..from + count)} that holds one
   * alone. The cells are distinct, and all in the given subtable.
   *
   * @param keys receives the keys removed
   * @return how many entries were removed
   */
  int take(int subtable, int[] queue, int from, int count, long[] keys, EntryConsumer consumer) {
    for (int i = 0; i < count; i++) {
      keys[i] = sums[2 * queue[from + i]];
    }
    int[][] cells = locateAll(keys, 0, count);
    int taken = 0;
    for (int i = 0; i < count; i++) {
      int cell = queue[from + i];
      long key = keys[i];

      for (int s = 0; s < hashes; s++) {
        located[s] = s * subtableSize + cells[s][i];
      }
      if (located[subtable] == cell && takeIfAlone(cell, key, sums[2 * cell + 1], consumer)) {
        keys[taken++] = key;
      }
    }
    return taken;
  }

  /** Counts only fall while listing, so no cell passes this test twice and listing ends. */
  boolean takeIfAlone(int cell, long key, long value, EntryConsumer consumer) {
    if (counts[cell] != 1) {
      return false;
    }
    addLocated(key, value, -1);
    consumer.accept(key, value);
    return true;
  }

  void addLocated(long key, long value, int sign) {
    for (int cell : located) {
      update(sums, counts, cell, key, value, sign);
    }
    fingerprint += sign * locator.checksum(key, value);
    size += sign;
  }

  static void update(long[] sums, int[] counts, int cell, long key, long value, int sign) {
    counts[cell] += sign;
    sums[2 * cell] ^= key;
    sums[2 * cell + 1] ^= value;
  }

  void locate(long key) {
    locator.locate(key, located);
    for (int s = 1; s < hashes; s++) {
      located[s] += s * subtableSize;
    }
  }

  final int[][] locateAll(long[] keys, int from, int count) {
    if (batchCells == null) {
      batchCells = new int[hashes][Locator.BATCH];
    }
    locator.locateAll(keys, from, count, batchCells);
    return batchCells;
  }

  /** A quick test that is true of every empty table, and of almost no other. */
  final boolean looksEmpty() {
    return size == 0 && fingerprint == 0;
  }

  boolean isEmpty() {
    boolean empty = looksEmpty();
    // Comparing arrays is a vector operation; ORing their elements together is not, on Java 17.
    for (int from = 0; empty && from < counts.length; from += NO_COUNTS.length) {
      int length = Math.min(NO_COUNTS.length, counts.length - from);
      empty =
          Arrays.equals(counts, from, from + length, NO_COUNTS, 0, length)
              && Arrays.equals(sums, 2 * from, 2 * (from + length), NO_SUMS, 0, 2 * length);
    }
    return empty;
  }

  void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    size = 0;
    fingerprint = 0;
  }

  final void copyFrom(Cells other) {
    System.arraycopy(other.sums, 0, sums, 0, sums.length);
    System.arraycopy(other.counts, 0, counts, 0, counts.length);
    size = other.size;
    fingerprint = other.fingerprint;
  }
}
