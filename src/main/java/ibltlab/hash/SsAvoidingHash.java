package ibltlab.hash;

import java.util.Arrays;
import java.util.Locale;

/**
 * Gives distinct b-bit keys distinct k-tuples of cells. The key is written as k digits in base l,
 * most significant first; the keyed variant then permutes the tuples.
 */
record SsAvoidingHash(int keyBits, boolean keyed) implements CellHash {
  @Override
  public String name() {
    return (keyed ? Hashes.SS_AVOIDING : Hashes.SS_AVOIDING_IDENTITY) + "/" + keyBits;
  }

  @Override
  public void locate(long key, long seed, int subtableSize, int[] cells) {
    Hashes.locateOnce(this, key, seed, subtableSize, cells);
  }

  @Override
  public Locator locator(Geometry geometry) {
    if (keyBits > geometry.widestKey()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%d key bits are too wide for SS-avoiding hashing with k=%d, m=%d: 2^b <= l^k allows at most %d",
              keyBits,
              geometry.hashes(),
              geometry.cells(),
              geometry.widestKey()));
    }
    return new DigitLocator(geometry, Hashes.keyMask(keyBits), keyed);
  }

  private static final class DigitLocator extends Locator {
    private final long mask;
    private final int base;

    /** For keys of up to 32 bits, the high product with this is their exact quotient. Else 0. */
    private final long reciprocal;

    private final long[] roundKeys;
    private final long[] states = new long[BATCH];

    DigitLocator(Geometry geometry, long mask, boolean keyed) {
      super(geometry);
      this.mask = mask;
      this.base = geometry.subtableSize();
      this.reciprocal = mask >>> 32 == 0 && base > 2 ? Long.divideUnsigned(-1, base) + 1 : 0;
      // Small halves mix slowly, so they get more rounds.
      this.roundKeys = new long[keyed ? (geometry.widestKey() < 16 ? 24 : 8) : 0];
      reseed(0);
    }

    @Override
    public void reseed(long seed) {
      super.reseed(seed);
      for (int round = 0; round < roundKeys.length; round++) {
        roundKeys[round] = Mixer.deriveKey(seed, round);
      }
    }

    @Override
    public void locate(long key, int[] cells) {
      long rest = key & mask;
      for (int s = cells.length - 1; s >= 0; s--) {
        long quotient = quotient(rest);
        cells[s] = (int) (rest - quotient * base);
        rest = quotient;
      }
      for (int round = 0; round < roundKeys.length; round++) {
        shiftHalf(cells, round % 2, roundKeys[round]);
      }
    }

    /** Takes the same steps for many keys at once, so that their long chains of mixing overlap. */
    @Override
    public void locateAll(long[] keys, int from, int count, int[][] cells) {
      int hashes = geometry().hashes();
      for (int i = 0; i < count; i++) {
        long rest = keys[from + i] & mask;
        for (int s = hashes - 1; s > 0; s--) {
          long quotient = quotient(rest);
          cells[s][i] = (int) (rest - quotient * base);
          rest = quotient;
        }
        cells[0][i] = (int) rest; // The key is below l^k.
      }
      for (int round = 0; round < roundKeys.length; round++) {
        int first = round % 2;
        Arrays.fill(states, 0, count, roundKeys[round]);
        for (int s = 1 - first; s < hashes; s += 2) {
          absorb(cells[s], count);
        }
        for (int s = first; s < hashes; s += 2) {
          shiftAll(cells[s], count, s > first);
        }
      }
    }

    private void absorb(int[] digits, int count) {
      for (int i = 0; i < count; i++) {
        states[i] = Mixer.mix(states[i] + digits[i]);
      }
    }

    private void shiftAll(int[] digits, int count, boolean afresh) {
      for (int i = 0; afresh && i < count; i++) {
        states[i] = Mixer.mix(states[i] + 1);
      }
      for (int i = 0; i < count; i++) {
        digits[i] = shifted(digits[i], states[i]);
      }
    }

    private long quotient(long number) {
      if (reciprocal != 0) {
        return Math.multiplyHigh(number, reciprocal);
      }
      return number >= 0 ? number / base : Long.divideUnsigned(number, base);
    }

    private int shifted(int digit, long state) {
      int sum = digit + WordLocator.digit(state, base) - base;
      return sum + (base & (sum >> 31));
    }

    /**
     * One Feistel round: adds a hash of every other digit to the digits between them. The digits it
     * reads stay as they are, so the round can be undone and the whole is a bijection.
     */
    private void shiftHalf(int[] digits, int first, long roundKey) {
      long state = roundKey;
      for (int s = 1 - first; s < digits.length; s += 2) {
        state = Mixer.mix(state + digits[s]);
      }
      for (int s = first; s < digits.length; s += 2) {
        if (s > first) {
          state = Mixer.mix(state + 1);
        }
        digits[s] = shifted(digits[s], state);
      }
    }
  }
}
