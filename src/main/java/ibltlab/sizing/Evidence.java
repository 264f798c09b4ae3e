package ibltlab.sizing;

import ibltlab.hash.Geometry;
import java.util.OptionalLong;

/**
 * What a design may rest on, besides exact values and proven bounds.
 *
 * @param samplingSeed is present if particles are accepted
 * @param approximating whether the approximation is
 * @param mostSampled where both could serve, particles do up to this n
 */
record Evidence(OptionalLong samplingSeed, boolean approximating, int mostSampled) {
  /** Beyond this n, particles take many seconds to save one cell in each subtable at most. */
  private static final int MOST_SAMPLED = 1000;

  static final Evidence PROOF = new Evidence(OptionalLong.empty(), false, MOST_SAMPLED);

  Evidence withSampling(long seed) {
    return new Evidence(OptionalLong.of(seed), approximating, mostSampled);
  }

  Evidence withApproximation() {
    return new Evidence(samplingSeed, true, mostSampled);
  }

  /** For tables that are only shown for comparison. */
  Evidence quickest() {
    return new Evidence(samplingSeed, approximating, 0);
  }

  boolean approximates(int entries, Geometry geometry) {
    return approximating && Approximation.covers(entries, geometry);
  }

  boolean samples(int entries, Geometry geometry) {
    return samplingSeed.isPresent()
        && geometry.hashes() >= 2
        && entries <= (approximates(entries, geometry) ? mostSampled : RareEvents.MAX_ENTRIES);
  }
}
