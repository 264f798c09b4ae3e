package ibltlab.table;

import ibltlab.hash.Locator;
import java.util.Arrays;

/**
 * Cells that also sum a keyed checksum of their entries, so that a count of 1 or -1 can be believed
 * when entries of both signs are mixed. The checksums are added, not XORed: a repeated entry must
 * not cancel itself.
 */
final class CheckedCells extends Cells {
  final int checksumBits;

  /** Only the low {@link #checksumBits} of each matter. */
  final long[] checksums;

  private final long mask;
  private boolean[] spent = new boolean[0];
  private boolean contradicted;
  private EntryConsumer negatives = (key, value) -> {};

  CheckedCells(Locator locator, int checksumBits) {
    super(locator);
    this.checksumBits = checksumBits;
    this.mask = checksumBits == 0 ? 0 : -1L >>> (Long.SIZE - checksumBits);
    this.checksums = new long[counts.length];
  }

  /**
   * Becomes a copy of other cells, ready to be peeled; entries with a count of -1 go to the
   * consumer.
   */
  void startListing(CheckedCells other, EntryConsumer negativeEntries) {
    copyFrom(other);
    System.arraycopy(other.checksums, 0, checksums, 0, checksums.length);
    if (spent.length == 0) {
      spent = new boolean[counts.length];
    }
    Arrays.fill(spent, false);
    contradicted = false;
    negatives = negativeEntries;
  }

  void subtract(CheckedCells other) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] ^= other.sums[i];
    }
    for (int cell = 0; cell < counts.length; cell++) {
      counts[cell] -= other.counts[cell];
    }
    for (int cell = 0; cell < checksums.length; cell++) {
      checksums[cell] -= other.checksums[cell];
    }
    size -= other.size;
    fingerprint -= other.fingerprint;
  }

  long checksum(int cell) {
    return checksums[cell] & mask;
  }

  @Override
  void addBatch(long[] keys, long[] values, int from, int count, int sign) {
    int[][] cells = locateAll(keys, from, count);
    for (int i = 0; i < count; i++) {
      for (int s = 0; s < hashes; s++) {
        located[s] = s * subtableSize + cells[s][i];
      }
      addLocated(keys[from + i], values[from + i], sign);
    }
  }

  @Override
  void addLocated(long key, long value, int sign) {
    long checksum = sign * locator.checksum(key, value);
    for (int cell : located) {
      update(sums, counts, cell, key, value, sign);
      checksums[cell] += checksum;
    }
    fingerprint += checksum;
    size += sign;
  }

  @Override
  boolean takeIfAlone(int cell, long key, long value, EntryConsumer consumer) {
    int sign = counts[cell];
    if (contradicted
        || Math.abs(sign) != 1
        || checksum(cell) != ((sign * locator.checksum(key, value)) & mask)) {
      return false;
    }
    // A cell that really held one entry is never touched again. Stopping when one is keeps a
    // damaged table from looping, and bounds a listing at m entries.
    for (int touched : located) {
      contradicted |= spent[touched];
    }
    if (contradicted) {
      return false;
    }
    spent[cell] = true;
    addLocated(key, value, -sign);
    (sign > 0 ? consumer : negatives).accept(key, value);
    return true;
  }

  @Override
  boolean isEmpty() {
    long bits = 0;
    for (long checksum : checksums) {
      bits |= checksum;
    }
    return (bits & mask) == 0 && super.isEmpty();
  }

  @Override
  void clear() {
    super.clear();
    Arrays.fill(checksums, 0);
  }
}
