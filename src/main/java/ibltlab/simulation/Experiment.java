package ibltlab.simulation;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.theory.Bounds;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * All that defines what is being measured, apart from the seed.
 *
 * @param entries n
 * @param geometry k and m
 * @param hash one of {@link Hashes#NAMES}, or the {@link Plugin#label()} of a user's hash
 * @param keyBits b, from 1 to 64
 * @param keys the label of a {@link KeyKind} or of a {@link KeyPool}
 * @param split how the entries are shared between two tables that are subtracted, or null for one
 *     plain table
 */
public record Experiment(
    int entries, Geometry geometry, String hash, int keyBits, String keys, @Nullable Split split)
    implements Serializable {
  /**
   * A difference of two sets.
   *
   * @param subtracted how many of the n entries are in the table that is subtracted
   * @param checksumBits the width of each cell's checksum, from 0 to 64
   */
  public record Split(int subtracted, int checksumBits) implements Serializable {}

  /** Refuses an experiment that cannot be run. */
  public Experiment {
    Bounds.checkEntries(entries);
    long largestKey = Hashes.keyMask(keyBits);
    boolean distinct = KeyKind.parse(keys) != KeyKind.INDEPENDENT;
    if (!hash.startsWith(Plugin.PREFIX)) {
      Hashes.named(hash, keyBits).locator(geometry); // Refuses a key that is too wide.
    }
    if (distinct && Long.compareUnsigned(entries - 1L, largestKey) > 0) {
      throw new IllegalArgumentException(
          "n=" + entries + " distinct keys do not exist in " + keyBits + " key bits");
    }
    if (split != null && (split.subtracted() < 0 || split.subtracted() > entries)) {
      throw new IllegalArgumentException(
          "the subtracted side must have from 0 to n="
              + entries
              + " entries, not "
              + split.subtracted());
    }
    if (split != null && (split.checksumBits() < 0 || split.checksumBits() > Long.SIZE)) {
      throw new IllegalArgumentException(
          "checksum bits must be from 0 to 64, not " + split.checksumBits());
    }
    if (split != null && !distinct) {
      throw new IllegalArgumentException(
          "a difference needs distinct keys: a key on both sides is no difference");
    }
  }

  /** Returns the experiment with the default hash and distinct 64-bit keys. */
  public static Experiment of(int entries, Geometry geometry) {
    return of(entries, geometry, Hashes.MIX, Long.SIZE, KeyKind.DISTINCT);
  }

  /** Returns an experiment on one plain table. */
  public static Experiment of(
      int entries, Geometry geometry, String hash, int keyBits, KeyKind keys) {
    return new Experiment(entries, geometry, hash, keyBits, keys.label(), null);
  }

  /** Returns 64, or for SS-avoiding hashing the widest key that the table allows. */
  public static int defaultKeyBits(String hash, Geometry geometry) {
    return hash.startsWith(Hashes.SS_AVOIDING) ? Math.max(1, geometry.widestKey()) : Long.SIZE;
  }

  /** Returns how the keys are drawn. */
  public KeyKind keyKind() {
    return KeyKind.parse(keys);
  }

  /** Returns the probability that a trial's keys include a repeat. */
  public double repeatedKeyChance() {
    return keyKind() == KeyKind.INDEPENDENT ? Bounds.repeatedKey(entries, keyBits) : 0;
  }

  boolean drawsSameKeysAs(Experiment other) {
    return entries == other.entries
        && keyBits == other.keyBits
        && hash.equals(other.hash)
        && keys.equals(other.keys);
  }

  @Override
  public String toString() {
    return "n="
        + entries
        + ", k="
        + geometry.hashes()
        + ", m="
        + geometry.cells()
        + " ("
        + hash
        + ", "
        + keyBits
        + "-bit "
        + keys
        + " keys"
        + (split == null
            ? ""
            : ", " + split.subtracted() + " subtracted, " + split.checksumBits() + "-bit checksum")
        + ")";
  }
}
