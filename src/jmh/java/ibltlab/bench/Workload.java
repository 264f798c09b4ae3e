package ibltlab.bench;

import ibltlab.hash.Geometry;
import ibltlab.table.EntryConsumer;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Sets of n random entries, used in turn so that the branch predictor cannot learn a small one by
 * heart.
 */
final class Workload implements EntryConsumer {
  private static final int ENTRIES_IN_ALL = 16_384;

  private final long[][] keySets;
  private int current;

  final long[] values;
  final long[] absentKeys;

  /** Depends on every entry received, so that the JIT cannot drop the work of finding them. */
  long received;

  Workload(int entries) {
    SplittableRandom random = new SplittableRandom(1);
    keySets = new long[Math.max(1, ENTRIES_IN_ALL / entries)][];
    Arrays.setAll(keySets, i -> random.longs(entries).toArray());
    values = random.longs(entries).toArray();
    absentKeys = random.longs(entries).toArray();
  }

  /**
   * 1.5 cells an entry: a load at which k = 3 and k = 4 are both used, and listing nearly always
   * succeeds.
   */
  static Geometry geometry(int entries, int hashes) {
    return Geometry.atLeast(hashes, entries + entries / 2);
  }

  int sets() {
    return keySets.length;
  }

  /** Moves on to the next set, and returns its number. */
  int advance() {
    current = current + 1 == keySets.length ? 0 : current + 1;
    return current;
  }

  long[] keys() {
    return keySets[current];
  }

  @Override
  public void accept(long key, long value) {
    received += key ^ value;
  }
}
