package ibltlab.hash;

import java.util.Arrays;

/**
 * SHA-1 (FIPS 180-4) of many short keys at once. Each of the standard's variables is an array with
 * one lane a key, and each round is a loop over the lanes. The loops are kept small and index every
 * array alike, since that is what the JIT turns into vector instructions.
 */
final class Sha1Lanes {
  static final int LANES = 512;

  private static final int[] INITIAL = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};
  private static final int ROUNDS = 80;
  private static final int WINDOW = 16;

  private final long mask;
  private final int keyBytes;

  /**
   * The 16 words of the message schedule, then the five of the state. With its header each array is
   * a multiple of 32 bytes, so neighbours are aligned alike and no vector straddles a cache line.
   */
  private final int[][] lanes = new int[WINDOW + INITIAL.length][LANES + 4];

  Sha1Lanes(long mask, int keyBytes) {
    this.mask = mask;
    this.keyBytes = keyBytes;
  }

  /** Digests each key, followed by the byte {@code suffix} unless that is 0. */
  void digest(long[] keys, int from, int count, int suffix) {
    pad(keys, from, count, suffix);
    for (int i = 0; i < INITIAL.length; i++) {
      Arrays.fill(lanes[WINDOW + i], 0, count, INITIAL[i]);
    }
    int[] a = lanes[WINDOW];
    int[] b = lanes[WINDOW + 1];
    int[] c = lanes[WINDOW + 2];
    int[] d = lanes[WINDOW + 3];
    int[] e = lanes[WINDOW + 4];
    for (int t = 0; t < ROUNDS; t++) {
      int[] w = lanes[t % WINDOW];
      if (t >= WINDOW) {
        expand(
            w, lanes[(t - 3) % WINDOW], lanes[(t - 8) % WINDOW], lanes[(t - 14) % WINDOW], count);
      }
      switch (t / 20) {
        case 0 -> choose(a, b, c, d, e, w, count);
        case 1 -> parity(a, b, c, d, e, w, 0x6ed9eba1, count);
        case 2 -> majority(a, b, c, d, e, w, count);
        default -> parity(a, b, c, d, e, w, 0xca62c1d6, count);
      }
      // Renaming the arrays stands in for moving every lane along.
      int[] newest = e;
      e = d;
      d = c;
      c = b;
      b = a;
      a = newest;
    }
  }

  /** Copies out the first or second 64 bits of each digest. */
  void readWords(int half, int count, long[] words, int offset) {
    int[] high = lanes[WINDOW + 2 * half];
    int[] low = lanes[WINDOW + 2 * half + 1];
    int highStart = INITIAL[2 * half];
    int lowStart = INITIAL[2 * half + 1];
    for (int i = 0; i < count; i++) {
      words[offset + i] =
          ((long) (high[i] + highStart) << 32) | Integer.toUnsignedLong(low[i] + lowStart);
    }
  }

  private void pad(long[] keys, int from, int count, int suffix) {
    int keyLength = Byte.SIZE * keyBytes;
    long tail = suffix == 0 ? 0x80L << 56 : ((long) suffix << 56) | (0x80L << 48);
    long tailInFirstLong = keyLength == Long.SIZE ? 0 : tail >>> keyLength;
    int[] first = lanes[0];
    int[] second = lanes[1];
    for (int i = 0; i < count; i++) {
      long head = ((keys[from + i] & mask) << (Long.SIZE - keyLength)) | tailInFirstLong;
      first[i] = (int) (head >>> 32);
      second[i] = (int) head;
    }
    Arrays.fill(lanes[2], 0, count, (int) ((tail << (Long.SIZE - keyLength)) >>> 32));
    for (int t = 3; t < WINDOW - 1; t++) {
      Arrays.fill(lanes[t], 0, count, 0);
    }
    Arrays.fill(lanes[WINDOW - 1], 0, count, keyLength + (suffix == 0 ? 0 : Byte.SIZE));
  }

  private static void expand(int[] w, int[] back3, int[] back8, int[] back14, int count) {
    for (int i = 0; i < count; i++) {
      w[i] = Integer.rotateLeft(w[i] ^ back3[i] ^ back8[i] ^ back14[i], 1);
    }
  }

  private static void choose(int[] a, int[] b, int[] c, int[] d, int[] e, int[] w, int count) {
    for (int i = 0; i < count; i++) {
      int x = b[i];
      e[i] += Integer.rotateLeft(a[i], 5) + (d[i] ^ (x & (c[i] ^ d[i]))) + w[i] + 0x5a827999;
      b[i] = Integer.rotateLeft(x, 30);
    }
  }

  private static void parity(
      int[] a, int[] b, int[] c, int[] d, int[] e, int[] w, int constant, int count) {
    for (int i = 0; i < count; i++) {
      int x = b[i];
      e[i] += Integer.rotateLeft(a[i], 5) + (x ^ c[i] ^ d[i]) + w[i] + constant;
      b[i] = Integer.rotateLeft(x, 30);
    }
  }

  private static void majority(int[] a, int[] b, int[] c, int[] d, int[] e, int[] w, int count) {
    for (int i = 0; i < count; i++) {
      int x = b[i];
      e[i] += Integer.rotateLeft(a[i], 5) + ((x & c[i]) | (d[i] & (x | c[i]))) + w[i] + 0x8f1bbcdc;
      b[i] = Integer.rotateLeft(x, 30);
    }
  }
}
