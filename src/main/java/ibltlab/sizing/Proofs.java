package ibltlab.sizing;

import ibltlab.hash.Geometry;
import ibltlab.theory.Bounds;
import ibltlab.theory.ExactFailure;

/** The estimates that need no sampling. */
final class Proofs {
  /** Moves a computed bound outward by its worst rounding error. */
  private static final double SLACK = 1e-9;

  private Proofs() {}

  static Estimate exact(int entries, Geometry geometry) {
    double probability = ExactFailure.probability(entries, geometry);
    return new Estimate(
        entries, geometry, probability, probability, probability, Estimate.Method.EXACT);
  }

  /** Either two entries share all their cells, or none do and a larger stopping set exists. */
  static Estimate bracket(int entries, Geometry geometry) {
    if (entries >= 2 && entries > geometry.cells() - geometry.hashes() + 1) {
      // Each entry needs a cell of its own to be peeled from, and the last one has k.
      return new Estimate(entries, geometry, 1, 1, 1, Estimate.Method.BRACKET);
    }
    double pairs = Bounds.lower(entries, geometry).doubleValue();
    // With one subtable, every stopping set contains such a pair.
    double larger =
        geometry.hashes() == 1 ? 0 : Bounds.ssAvoiding(entries, geometry).asProbability();
    double upper = pairs + (1 - pairs) * larger;
    double low = pairs * (1 - SLACK);
    double high = entries < 2 ? 0 : Math.min(1, Math.max(Double.MIN_NORMAL, upper * (1 + SLACK)));
    return new Estimate(entries, geometry, (low + high) / 2, low, high, Estimate.Method.BRACKET);
  }
}
