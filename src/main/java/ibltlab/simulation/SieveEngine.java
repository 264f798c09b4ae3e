package ibltlab.simulation;

import ibltlab.hash.Geometry;
import ibltlab.hash.Locator;
import ibltlab.hash.WordLocator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the size of the largest stopping set, which does not depend on the order of peeling.
 *
 * <p>In a sparse table it sifts: it counts one subtable, drops the entries that are alone in a
 * cell, and goes on to the next with those that remain. Each pass costs as much as there are
 * entries left, so once passes drop few, an {@link IndexPeeler} finishes the job.
 */
final class SieveEngine implements TrialEngine {
  /** Above this many entries a cell, too few are alone for a pass to pay. */
  private static final double SPARSE_LOAD = 1.8;

  private final Trial trial;
  private final Locator locator;
  private final int hashes;
  private final int subtableSize;

  /** Null unless one word gives all of a key's cells. */
  private final @Nullable TrialWords words;

  private final long[] survivors;
  private final int[] counts;
  private final int[][] cells;
  private final int[][] batch;
  private final IndexPeeler peeler;

  SieveEngine(Geometry geometry, Trial trial) {
    this.trial = trial;
    locator = trial.hash.locator(geometry);
    hashes = geometry.hashes();
    subtableSize = geometry.subtableSize();
    words =
        locator instanceof WordLocator byWords && byWords.digitsPerWord() == hashes
            ? trial.words
            : null;
    survivors = new long[words == null ? 0 : trial.keys.length];
    counts = new int[words == null ? 0 : subtableSize];
    cells = new int[hashes][trial.keys.length];
    batch = new int[hashes][words == null ? Locator.BATCH : 0];
    peeler = new IndexPeeler(geometry, cells);
  }

  @Override
  public int decide() {
    return words == null ? locateAndPeel() : siftAndPeel(words.first());
  }

  private int locateAndPeel() {
    long[] keys = trial.keys;
    locator.reseed(trial.hashSeed());
    for (int from = 0; from < keys.length; from += Locator.BATCH) {
      int count = Math.min(Locator.BATCH, keys.length - from);
      locator.locateAll(keys, from, count, batch);
      for (int s = 0; s < hashes; s++) {
        System.arraycopy(batch[s], 0, cells[s], from, count);
      }
    }
    return peeler.leftOver(keys.length);
  }

  private int siftAndPeel(long[] allWords) {
    long[] alive = allWords;
    int left = allWords.length;
    long shift = 1;
    boolean paying = left < SPARSE_LOAD * subtableSize;
    for (int s = 0; paying && left > 0; s = s + 1 == hashes ? 0 : s + 1) {
      shift = s == 0 ? 1 : shift * subtableSize;
      int before = left;
      left = sift(alive, left, shift);
      alive = survivors;
      paying = before - left > before / 8;
    }
    if (left == 0) {
      return 0;
    }
    shift = 1;
    for (int[] inSubtable : cells) {
      for (int i = 0; i < left; i++) {
        inSubtable[i] = WordLocator.digit(alive[i] * shift, subtableSize);
      }
      shift *= subtableSize;
    }
    return peeler.leftOver(left);
  }

  /**
   * Keeps the words that share their cell in the subtable whose digit {@code shift} brings to the
   * front.
   */
  private int sift(long[] alive, int count, long shift) {
    int[] cellOf = cells[0];
    Arrays.fill(counts, 0);
    for (int i = 0; i < count; i++) {
      int cell = WordLocator.digit(alive[i] * shift, subtableSize);
      cellOf[i] = cell;
      counts[cell]++;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      survivors[kept] = alive[i];
      kept += (1 - counts[cellOf[i]]) >>> 31;
    }
    return kept;
  }
}
