package ibltlab.hash;

import java.util.List;

/** The built-in hashes. docs/hashes.md defines each mapping exactly. */
public final class Hashes {
  /** The name of {@link #mix()}. */
  public static final String MIX = "mix";

  /** The name of {@link #sha1}. */
  public static final String SHA1 = "sha1";

  /** The name of {@link #ssAvoiding}. */
  public static final String SS_AVOIDING = "ss-avoiding";

  /** The name of {@link #ssAvoidingIdentity}. */
  public static final String SS_AVOIDING_IDENTITY = "ss-avoiding-identity";

  /** The name of {@link #sipHash()}. */
  public static final String SIPHASH = "siphash";

  /** The name of {@link #murmur3Seeded()}. */
  public static final String MURMUR3_SEEDED = "murmur3-seeded";

  /** The name of {@link #doubleHashing()}. */
  public static final String DOUBLE_HASHING = "double-hashing";

  /** Every name that {@link #named} takes. */
  public static final List<String> NAMES =
      List.of(
          MIX, SHA1, SS_AVOIDING, SS_AVOIDING_IDENTITY, SIPHASH, MURMUR3_SEEDED, DOUBLE_HASHING);

  private Hashes() {}

  /** Returns the default: fast, seeded, and as good as ideal unless an adversary picks the keys. */
  public static CellHash mix() {
    return new MixHash();
  }

  /** Returns the paper's hash: SHA-1 of the key's low {@code keyBits} bits. It has no seed. */
  public static CellHash sha1(int keyBits) {
    return new Sha1Hash(checkKeyBits(keyBits));
  }

  /**
   * Returns a keyed bijection under which keys that differ in their low {@code keyBits} bits never
   * share all k cells. It needs 2^keyBits &le; l^k.
   */
  public static CellHash ssAvoiding(int keyBits) {
    return new SsAvoidingHash(checkKeyBits(keyBits), true);
  }

  /** Returns the paper's SS-avoiding hash, which has no seed and suits random keys only. */
  public static CellHash ssAvoidingIdentity(int keyBits) {
    return new SsAvoidingHash(checkKeyBits(keyBits), false);
  }

  /**
   * Returns SipHash-2-4, for keys that an adversary may choose. Keep the seed random and secret.
   */
  public static CellHash sipHash() {
    return new KeyedSipHash();
  }

  /** Returns 32-bit MurmurHash3 under seeds 0 to k - 1. It is flawed, and here to be audited. */
  public static CellHash murmur3Seeded() {
    return new Murmur3Seeded();
  }

  /** Returns (h1 + i h2) mod l. It is flawed, and here to be audited. */
  public static CellHash doubleHashing() {
    return new DoubleHashing();
  }

  /**
   * Returns the hash with one of the {@link #NAMES}; those that take a key width get {@code
   * keyBits}.
   */
  public static CellHash named(String name, int keyBits) {
    return switch (name) {
      case MIX -> mix();
      case SHA1 -> sha1(keyBits);
      case SS_AVOIDING -> ssAvoiding(keyBits);
      case SS_AVOIDING_IDENTITY -> ssAvoidingIdentity(keyBits);
      case SIPHASH -> sipHash();
      case MURMUR3_SEEDED -> murmur3Seeded();
      case DOUBLE_HASHING -> doubleHashing();
      default ->
          throw new IllegalArgumentException(
              "unknown hash '" + name + "': choose from " + String.join(", ", NAMES));
    };
  }

  /** Returns 2^keyBits - 1, for a width from 1 to 64. */
  public static long keyMask(int keyBits) {
    return -1L >>> (Long.SIZE - checkKeyBits(keyBits));
  }

  private static int checkKeyBits(int keyBits) {
    if (keyBits < 1 || keyBits > Long.SIZE) {
      throw new IllegalArgumentException("key bits must be from 1 to 64, not " + keyBits);
    }
    return keyBits;
  }

  /** Serves {@link CellHash#locate} for hashes whose real work is in their locator. */
  static void locateOnce(CellHash hash, long key, long seed, int subtableSize, int[] cells) {
    Locator locator =
        hash.locator(new Geometry(cells.length, Math.multiplyExact(cells.length, subtableSize)));
    locator.reseed(seed);
    locator.locate(key, cells);
  }
}
