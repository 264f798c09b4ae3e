package ibltlab.bench;

import ibltlab.hash.Geometry;
import ibltlab.table.EntryConsumer;
import ibltlab.theory.Threshold;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Sets of n random entries, used in turn so that the branch predictor cannot learn a small one by
 * heart.
 */
final class Workload implements EntryConsumer {
  /** For code with few branches. Many more would crowd the table out of the cache. */
  private static final int ENTRIES_IN_ALL = 16_384;

  /** For code that branches on each key: a recent processor learns 10,000 keys by heart. */
  private static final int ENTRIES_FOR_BRANCHES = 131_072;

  private final long[][] keySets;
  private int current;

  final long[] values;

  /** Depends on every entry received, so that the JIT cannot drop the work of finding them. */
  long received;

  Workload(int entries) {
    this(entries, ENTRIES_IN_ALL);
  }

  private Workload(int entries, int inAll) {
    SplittableRandom random = new SplittableRandom(1);
    keySets = new long[Math.max(1, inAll / entries)][];
    Arrays.setAll(keySets, i -> draw(random, entries));
    values = draw(random, entries);
  }

  /** Returns a workload with more sets. */
  static Workload forBranches(int entries) {
    return new Workload(entries, ENTRIES_FOR_BRANCHES);
  }

  /** Returns n keys that are in no set. */
  long[] absentKeys() {
    return draw(new SplittableRandom(2), values.length);
  }

  private static long[] draw(SplittableRandom random, int count) {
    long[] numbers = new long[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = random.nextLong();
    }
    return numbers;
  }

  /**
   * A load at which listing nearly always succeeds: 1.5 cells an entry up to k = 4, and beyond it
   * the same 15% over the threshold that this is for k = 4.
   */
  static Geometry geometry(int entries, int hashes) {
    double cellsPerEntry = hashes <= 4 ? 1.5 : 1.15 * Threshold.cellsPerEntry(hashes);
    return Geometry.atLeast(hashes, (int) (cellsPerEntry * entries));
  }

  /** Turns every other set into the current one's keys in another order. */
  void shuffleCurrentIntoAll() {
    SplittableRandom random = new SplittableRandom(3);
    for (long[] keys : keySets) {
      for (int i = 0; keys != keys() && i < keys.length; i++) {
        int place = random.nextInt(i + 1);
        keys[i] = keys[place];
        keys[place] = keys()[i];
      }
    }
  }

  /** Replaces every set with keys that none had. */
  void redraw() {
    SplittableRandom random = new SplittableRandom(2);
    Arrays.setAll(keySets, i -> draw(random, values.length));
  }

  int sets() {
    return keySets.length;
  }

  /** Moves on to the next set, and returns its number. */
  int advance() {
    current = current + 1 == keySets.length ? 0 : current + 1;
    return current;
  }

  /** Moves on to the next set, and returns its keys. */
  long[] nextKeys() {
    return keySets[advance()];
  }

  long[] keys() {
    return keySets[current];
  }

  @Override
  public void accept(long key, long value) {
    received += key ^ value;
  }
}
