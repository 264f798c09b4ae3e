package ibltlab.hash;

/** The 64-bit mixing function behind {@code mix}, the keyed bijection and the checksums. */
final class Mixer {
  private Mixer() {}

  /**
   * A bijection whose high bits depend on every input bit. It multiplies three times because with
   * two, keys at a fixed distance end up at too few distances from each other.
   */
  static long mix(long input) {
    long x = input * 0xbea225f9eb34556dL;
    x = (x ^ (x >>> 32)) * 0xd6e8feb86659fd93L;
    return (x ^ (x >>> 29)) * 0x0e9846af9b1a615dL;
  }

  /** Replaces each number x by mix(x ^ key), in a loop that the JIT can vectorise. */
  static void mixAll(long[] numbers, int count, long key) {
    for (int i = 0; i < count; i++) {
      numbers[i] = mix(numbers[i] ^ key);
    }
  }

  /** Returns the index-th of a seed's unrelated 64-bit keys. */
  static long deriveKey(long seed, int index) {
    long x = mix(mix(seed) + (index + 2L) * 0x9e3779b97f4a7c15L);
    return x ^ (x >>> 32);
  }
}
