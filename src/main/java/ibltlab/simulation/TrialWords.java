package ibltlab.simulation;

import ibltlab.hash.WordSource;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/** Computes the first word of a trial's keys once, for every point of the sweep and for listing. */
final class TrialWords implements WordSource {
  private final WordSource source;
  private final long[] keys;
  private long[] first = new long[0];
  private @Nullable Long2LongOpenHashMap byKey;
  private boolean computed;
  private boolean indexed;

  TrialWords(WordSource source, long[] keys) {
    this.source = source;
    this.keys = keys;
  }

  boolean isWorthRemembering() {
    return !source.isCheap(0);
  }

  void startTrial(long seed) {
    source.reseed(seed);
    computed = false;
    indexed = false;
  }

  /** Returns the first word of each key, in the keys' order. */
  long[] first() {
    if (!computed) {
      if (first.length == 0) {
        first = new long[keys.length];
      }
      source.words(keys, 0, keys.length, 0, first);
      computed = true;
    }
    return first;
  }

  private Long2LongOpenHashMap byKey() {
    if (byKey == null) {
      // A sparse map seldom probes twice, which matters only while it fits in the cache.
      byKey = new Long2LongOpenHashMap(keys.length, keys.length < 1000 ? 0.125f : 0.5f);
    }
    if (!indexed) {
      long[] words = first();
      byKey.clear();
      for (int i = 0; i < keys.length; i++) {
        byKey.put(keys[i], words[i]);
      }
      indexed = true;
    }
    return byKey;
  }

  @Override
  public void reseed(long seed) {
    // Every table gets the trial's seed, which the source already has.
  }

  @Override
  public long word(long key, int index) {
    long known = index == 0 ? byKey().get(key) : 0;
    return known != 0 ? known : source.word(key, index);
  }

  @Override
  public void words(long[] wanted, int from, int count, int index, long[] words) {
    if (index > 0) {
      source.words(wanted, from, count, index, words);
    } else if (wanted == keys) {
      System.arraycopy(first(), from, words, 0, count);
    } else {
      WordSource.super.words(wanted, from, count, index, words);
    }
  }

  @Override
  public boolean isCheap(int lastIndex) {
    return lastIndex == 0;
  }
}
