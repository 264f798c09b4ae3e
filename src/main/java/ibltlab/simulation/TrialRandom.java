package ibltlab.simulation;

import ibltlab.hash.WordLocator;

/**
 * SplitMix64 (Steele, Lea and Flood), restarted for each trial without allocating. Seed and trial
 * are scrambled together into both its state and its step, so two seeds share no trials. Its
 * constants are not those of the {@code mix} hash, and one stream never repeats an output.
 */
final class TrialRandom {
  private long state;
  private long step;

  void restart(long seed, long trial) {
    long left = scramble(seed + 0x9e3779b97f4a7c15L);
    long right = scramble(left ^ scramble(trial));
    state = scramble(left + right);
    step = right | 1;
  }

  long next() {
    state += step;
    return scramble(state);
  }

  void fill(long[] out, long mask) {
    long current = state;
    long increment = step;
    for (int i = 0; i < out.length; i++) {
      current += increment;
      out[i] = scramble(current) & mask;
    }
    state = current;
  }

  /** Is uniform from 0 to bound - 1, to one part in 2^32. */
  int below(int bound) {
    return WordLocator.digit(next(), bound);
  }

  static long scramble(long input) {
    long x = (input ^ (input >>> 30)) * 0xbf58476d1ce4e5b9L;
    x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
    return x ^ (x >>> 31);
  }
}
