package ibltlab.sizing;

import ibltlab.hash.Geometry;
import ibltlab.theory.Bounds;

/** The floor's proven bounds, plus the {@link Waterfall} with an allowance for its error. */
final class Approximation {
  // Its errors were measured within these limits.
  private static final int FEWEST_HASHES = 3;
  private static final int MOST_HASHES = 16;

  /** Trials of large tables cannot rule out an error of this factor in the odds. */
  private static final double UNRESOLVED = 1.05;

  private Approximation() {}

  static boolean covers(int entries, Geometry geometry) {
    return entries >= fewestEntries(geometry.hashes())
        && geometry.hashes() >= FEWEST_HASHES
        && geometry.hashes() <= MOST_HASHES;
  }

  /** With fewer, stopping sets between the floor's and the waterfall's matter, and it has none. */
  private static int fewestEntries(int hashes) {
    return switch (hashes) {
      case 3 -> 500;
      case 4 -> 250;
      default -> 100;
    };
  }

  static void check(int entries, Geometry geometry) {
    if (!covers(entries, geometry)) {
      throw new IllegalArgumentException(
          "the approximation needs k from %s to %s and here n >= %s, not k=%s and n=%s"
              .formatted(
                  FEWEST_HASHES,
                  MOST_HASHES,
                  fewestEntries(geometry.hashes()),
                  geometry.hashes(),
                  entries));
    }
  }

  static Estimate of(int entries, Geometry geometry, Hashing hashing) {
    int k = geometry.hashes();
    int m = geometry.cells();
    double twins = hashing.twins(entries, geometry);
    double leastFloor = hashing.floor(entries, geometry);
    double mostFloor = either(twins, Bounds.ssAvoidingFloor(entries, geometry).asProbability());
    // The formula is off by a few cells, the same at any n. docs/waterfall.md has the measurements.
    double least =
        withOdds(1 / UNRESOLVED, Waterfall.chance(entries, k, m + Math.max(0, 8 - k) / 4.0));
    double most = withOdds(UNRESOLVED, Waterfall.chance(entries, k, m - k / 4.0));
    return new Estimate(
        entries,
        geometry,
        either((leastFloor + mostFloor) / 2, Waterfall.chance(entries, k, m)),
        either(leastFloor, least),
        Math.max(Double.MIN_NORMAL, either(mostFloor, most)),
        Estimate.Method.APPROXIMATION);
  }

  private static double withOdds(double factor, double chance) {
    return factor * chance / (1 - chance + factor * chance);
  }

  private static double either(double one, double other) {
    return one + (1 - one) * other;
  }
}
