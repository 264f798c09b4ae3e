package ibltlab.hash;

import java.io.Serializable;
import java.math.BigInteger;

/**
 * The shape of a table: m cells in k equal subtables.
 *
 * @param hashes k, from 1 to {@value #MAX_HASHES}
 * @param cells m, a multiple of k, at most {@value #MAX_CELLS}
 */
public record Geometry(int hashes, int cells) implements Serializable {
  /** The most hash functions a table may have. */
  public static final int MAX_HASHES = 64;

  /** The most cells a table may have. */
  public static final int MAX_CELLS = 1_000_000_000;

  /** Refuses a shape outside the limits, or whose subtables would differ in size. */
  public Geometry {
    if (hashes < 1 || hashes > MAX_HASHES) {
      throw new IllegalArgumentException("k must be from 1 to " + MAX_HASHES + ", not " + hashes);
    }
    if (cells < hashes) {
      throw new IllegalArgumentException(
          "m=" + cells + " is less than k=" + hashes + ": each subtable needs a cell");
    }
    if (cells > MAX_CELLS) {
      throw new IllegalArgumentException(
          "m=" + cells + " is above the limit of " + MAX_CELLS + " cells");
    }
    if (cells % hashes != 0) {
      throw new IllegalArgumentException("m=" + cells + " is not a multiple of k=" + hashes);
    }
  }

  /** Returns the smallest shape with k subtables and at least the given cells. */
  public static Geometry atLeast(int hashes, int cells) {
    boolean valid = hashes >= 1 && hashes <= MAX_HASHES && cells >= hashes && cells <= MAX_CELLS;
    return new Geometry(hashes, valid ? (cells + hashes - 1) / hashes * hashes : cells);
  }

  /** Returns l = m/k. */
  public int subtableSize() {
    return cells / hashes;
  }

  /** Returns l^k, the number of ways to give a key its cells. */
  public BigInteger placements() {
    return BigInteger.valueOf(subtableSize()).pow(hashes);
  }

  /**
   * Returns the largest b, at most 64, with 2^b &le; l^k: the widest key of SS-avoiding hashing.
   */
  public int widestKey() {
    return Math.min(Long.SIZE, placements().bitLength() - 1);
  }
}
