package ibltlab.sizing;

import ibltlab.hash.Geometry;
import java.util.OptionalLong;

/**
 * What a design may rest on, besides exact values and proven bounds.
 *
 * @param samplingSeed is present if particles are accepted
 * @param approximating whether the approximation is
 * @param quick whether the approximation also takes the place of particles for small n
 */
record Evidence(OptionalLong samplingSeed, boolean approximating, boolean quick) {
  /** Beyond this n, particles take many seconds to save one cell in each subtable at most. */
  private static final int MOST_SAMPLED = 1000;

  static final Evidence PROOF = new Evidence(OptionalLong.empty(), false, false);

  Evidence withSampling(long seed) {
    return new Evidence(OptionalLong.of(seed), approximating, quick);
  }

  Evidence withApproximation() {
    return new Evidence(samplingSeed, true, quick);
  }

  /** For tables that are only shown for comparison. */
  Evidence quickest() {
    return new Evidence(samplingSeed, approximating, true);
  }

  boolean approximates(int entries, Geometry geometry) {
    return approximating && Approximation.covers(entries, geometry);
  }

  boolean samples(int entries, Geometry geometry) {
    int most = approximating ? MOST_SAMPLED : RareEvents.MAX_ENTRIES;
    return samplingSeed.isPresent()
        && geometry.hashes() >= 2
        && entries <= most
        && !(quick && approximates(entries, geometry));
  }
}
