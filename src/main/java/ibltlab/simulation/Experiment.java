package ibltlab.simulation;

import ibltlab.hash.Degrees;
import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.theory.Bounds;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * All that defines what is being measured, apart from the seed.
 *
 * @param entries n
 * @param geometry k and m; a shared array is one subtable, and its k is in {@link #degrees()}
 * @param hash one of {@link Hashes#NAMES}, or the {@link Plugin#label()} of a user's hash. For a
 *     shared array it is the whole mapping: see {@link #inSharedArray} and {@link #hashName()}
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

  private static final Pattern SHARED = Pattern.compile("(?s)shared\\(([^)]*)\\)/(.*)");

  /** Refuses an experiment that cannot be run. */
  public Experiment {
    Bounds.checkEntries(entries);
    long largestKey = Hashes.keyMask(keyBits);
    boolean distinct = KeyKind.parse(keys) != KeyKind.INDEPENDENT;
    Matcher shared = SHARED.matcher(hash);
    if (shared.matches()) {
      Degrees degrees = Degrees.parse(shared.group(1));
      hash = inSharedArray(shared.group(2), degrees);
      checkShared(entries, geometry, degrees, split);
      if (!shared.group(2).startsWith(Plugin.PREFIX)) {
        Placer.requireWords(Hashes.named(shared.group(2), keyBits));
      }
    } else if (!hash.startsWith(Plugin.PREFIX)) {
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

  private static void checkShared(
      int entries, Geometry geometry, Degrees degrees, @Nullable Split split) {
    if (geometry.hashes() != 1) {
      throw new IllegalArgumentException(
          "a shared array is one subtable, not " + geometry.hashes());
    } else if (degrees.largest() > geometry.cells()) {
      throw new IllegalArgumentException(
          "a key cannot have " + degrees.largest() + " distinct cells of m=" + geometry.cells());
    } else if (split != null) {
      throw new IllegalArgumentException("a difference needs subtables, not a shared array");
    } else if (entries * degrees.mean() > 0.9 * Links.MOST) {
      throw new IllegalArgumentException("n times the mean degree is above the limit of 1.8e9");
    }
  }

  /**
   * Returns the value of {@link #hash()} for a shared array, whose geometry is {@code new
   * Geometry(1, m)}.
   *
   * @param hashName {@code mix}, {@code sha1}, {@code siphash}, or a {@link Plugin#label()}
   */
  public static String inSharedArray(String hashName, Degrees degrees) {
    return "shared(" + degrees + ")/" + hashName;
  }

  /** Returns the experiment on a shared array, with the default hash and distinct 64-bit keys. */
  public static Experiment shared(int entries, int cells, Degrees degrees) {
    String hash = inSharedArray(Hashes.MIX, degrees);
    return of(entries, new Geometry(1, cells), hash, Long.SIZE, KeyKind.DISTINCT);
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

  /** Returns where a key's cells may lie. */
  public Layout layout() {
    return SHARED.matcher(hash).matches() ? Layout.SHARED : Layout.SUBTABLES;
  }

  /** Returns how many cells a key has, under any layout. */
  public Degrees degrees() {
    Matcher shared = SHARED.matcher(hash);
    return shared.matches() ? Degrees.parse(shared.group(1)) : Degrees.of(geometry.hashes());
  }

  /** Returns the hash's own name or label, under any layout. */
  public String hashName() {
    Matcher shared = SHARED.matcher(hash);
    return shared.matches() ? shared.group(2) : hash;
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
        && hashName().equals(other.hashName())
        && keys.equals(other.keys);
  }

  @Override
  public String toString() {
    return "n="
        + entries
        + (degrees().isRegular() ? ", k=" : ", degrees ")
        + degrees()
        + ", m="
        + geometry.cells()
        + " ("
        + (layout() == Layout.SUBTABLES ? "" : layout().label() + ", ")
        + hashName()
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
