package ibltlab.simulation;

import ibltlab.hash.CellHash;
import ibltlab.hash.Hashes;
import ibltlab.hash.WordHash;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.jspecify.annotations.Nullable;

/**
 * The random part of one trial: its keys and its hash seed. Neither depends on k or m, so all the
 * points of a sweep over those share one draw.
 *
 * <p>Stored results name their trials by seed and index, so what is drawn here must never change.
 */
final class Trial {
  private static final int LARGEST_GAP = 1000;

  final long[] keys;

  /** The experiment's hash; one with costly words remembers them for the length of the trial. */
  final CellHash hash;

  final @Nullable TrialWords words;

  private final KeyKind kind;
  private final int keyBits;
  private final long mask;
  private final @Nullable KeyPool pool;
  private final LongOpenHashSet drawn;
  private final TrialRandom random = new TrialRandom();
  private long hashSeed;

  Trial(Experiment experiment, Inputs inputs) {
    keys = new long[experiment.entries()];
    kind = experiment.keyKind();
    keyBits = experiment.keyBits();
    mask = Hashes.keyMask(keyBits);
    pool = kind == KeyKind.FILE ? inputs.poolOf(experiment) : null;
    drawn = new LongOpenHashSet(rejectsRepeats(experiment) ? keys.length : 0, loadFor(keys));
    CellHash original = inputs.hashOf(experiment);
    words = original instanceof WordHash byWords ? new TrialWords(byWords.newSource(), keys) : null;
    hash = words != null && words.isWorthRemembering() ? (WordHash) () -> words : original;
  }

  /** A sparse hash table seldom probes twice, which matters only while it fits in the cache. */
  static float loadFor(long[] keys) {
    return keys.length < 1000 ? 0.125f : 0.5f;
  }

  static boolean rejectsRepeats(Experiment experiment) {
    KeyKind kind = experiment.keyKind();
    return kind == KeyKind.FILE || (kind == KeyKind.DISTINCT && experiment.keyBits() < Long.SIZE);
  }

  long hashSeed() {
    return hashSeed;
  }

  void draw(long seed, long index) {
    random.restart(seed, index);
    hashSeed = random.next();
    switch (kind) {
      case INDEPENDENT -> random.fill(keys, mask);
      case DISTINCT, FILE -> drawDistinct();
      case SEQUENTIAL -> drawRising(1, 1);
      case STRIDED ->
          drawRising(spareBits() == 0 ? 1 : 2L << random.below(Math.min(62, spareBits())), 1);
      case TIMESTAMPS -> drawRising(1, Math.min(LARGEST_GAP, 1 << Math.min(10, spareBits())));
    }
    if (words != null) {
      words.startTrial(hashSeed);
    }
  }

  /** The key bits beyond those that n distinct keys need. */
  private int spareBits() {
    return keyBits - (Integer.SIZE - Integer.numberOfLeadingZeros(keys.length - 1));
  }

  private void drawDistinct() {
    if (pool == null && keyBits == Long.SIZE) {
      random.fill(keys, mask);
      return;
    }
    drawn.clear();
    for (int count = 0; count < keys.length; ) {
      long key = pool == null ? random.next() & mask : pool.key(random.below(pool.size()));
      if (drawn.add(key)) {
        keys[count++] = key;
      }
    }
  }

  private void drawRising(long stride, int largestGap) {
    long key = random.next();
    for (int i = 0; i < keys.length; i++) {
      keys[i] = key & mask;
      key += largestGap == 1 ? stride : 1 + random.below(largestGap);
    }
  }
}
