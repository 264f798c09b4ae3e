package ibltlab.simulation;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.theory.Bounds;
import ibltlab.theory.WideDouble;
import java.math.BigInteger;
import java.util.Set;

/**
 * What theory proves about an experiment, for the keys and the kind of hash it really uses. For
 * {@code mix}, {@code sha1} and {@code siphash} the proofs treat the hash as ideal.
 *
 * @param lower a lower bound on the failure probability
 * @param upper an upper bound, not cut off at 1; it is exactly 1 where nothing is proven
 * @param paper the bound of the paper's Theorem 2 for the same n, k and m, whether or not it
 *     applies
 */
public record Prediction(WideDouble lower, WideDouble upper, WideDouble paper) {
  private static final Set<String> IDEAL = Set.of(Hashes.MIX, Hashes.SHA1, Hashes.SIPHASH);

  /** Computes the bounds, in time linear in n. */
  public static Prediction of(Experiment experiment) {
    int n = experiment.entries();
    Geometry geometry = experiment.geometry();
    WideDouble paper = Bounds.union(n, geometry);
    double repeat = experiment.repeatedKeyChance();
    boolean ideal = IDEAL.contains(experiment.hash());
    WideDouble lower = orRepeat(repeat, ideal ? Bounds.lower(n, geometry) : WideDouble.of(0));
    // A short checksum adds false peels, which the counting of stopping sets does not cover.
    Experiment.Split split = experiment.split();
    boolean covered = split == null || split.checksumBits() == Long.SIZE;
    if (covered && (ideal || isRandomBijection(experiment))) {
      return new Prediction(
          lower, orRepeat(repeat, ideal ? paper : Bounds.ssAvoiding(n, geometry)), paper);
    }
    return new Prediction(lower, WideDouble.of(1), paper);
  }

  /** The identity is as good as a random bijection only if random keys fill its whole range. */
  private static boolean isRandomBijection(Experiment experiment) {
    KeyKind keys = experiment.keyKind();
    return experiment.hash().equals(Hashes.SS_AVOIDING)
        || (experiment.hash().equals(Hashes.SS_AVOIDING_IDENTITY)
            && (keys == KeyKind.DISTINCT || keys == KeyKind.INDEPENDENT)
            && experiment
                .geometry()
                .placements()
                .equals(BigInteger.ONE.shiftLeft(experiment.keyBits())));
  }

  private static WideDouble orRepeat(double repeat, WideDouble givenDistinct) {
    return givenDistinct.times(1 - repeat).plus(WideDouble.of(repeat));
  }
}
