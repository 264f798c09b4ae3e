package ibltlab.simulation;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.theory.Bounds;
import ibltlab.theory.TwinBounds;
import ibltlab.theory.WideDouble;
import java.math.BigInteger;
import java.util.Set;

/**
 * What theory proves about an experiment, for the keys and the kind of hash it really uses. For
 * {@code mix}, {@code sha1} and {@code siphash} the proofs treat the hash as ideal. As {@code sha1}
 * has no seed, that takes a supply of keys too large to show that it is one fixed function.
 *
 * @param lower a lower bound on the failure probability
 * @param upper an upper bound, not cut off at 1; it is exactly 1 where nothing is proven
 * @param paper the bound of the paper's Theorem 2 for the same n, k and m, whether or not it
 *     applies; it is 1 for a layout without subtables
 */
public record Prediction(WideDouble lower, WideDouble upper, WideDouble paper) {
  /** With this many pairs of keys that share all cells, their number is its mean to about 3%. */
  private static final double MANY_TWINS = 1000;

  /** Computes the bounds, in time linear in n. */
  public static Prediction of(Experiment experiment) {
    int n = experiment.entries();
    Geometry geometry = experiment.geometry();
    double repeat = experiment.repeatedKeyChance();
    boolean ideal = isAsGoodAsIdeal(experiment);
    if (experiment.layout() != Layout.SUBTABLES) {
      WideDouble twins = twinsOf(experiment).lower(n);
      WideDouble one = WideDouble.of(1);
      return new Prediction(orRepeat(repeat, ideal ? twins : WideDouble.of(0)), one, one);
    }
    WideDouble paper = Bounds.union(n, geometry);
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

  /**
   * Returns P2 for the experiment's layout under ideal hashing: the expected number of pairs of
   * entries that have the same cells.
   */
  public static WideDouble p2(Experiment experiment) {
    return p2(experiment.entries(), experiment);
  }

  private static WideDouble p2(int entries, Experiment experiment) {
    return experiment.layout() == Layout.SUBTABLES
        ? Bounds.p2(entries, experiment.geometry())
        : twinsOf(experiment).p2(entries);
  }

  private static TwinBounds twinsOf(Experiment experiment) {
    int cells = experiment.geometry().cells();
    return experiment.layout() == Layout.RATELESS
        ? TwinBounds.rateless(cells)
        : TwinBounds.shared(cells, experiment.degrees().orElseThrow());
  }

  private static boolean isAsGoodAsIdeal(Experiment experiment) {
    if (!experiment.hashName().equals(Hashes.SHA1)) {
      return Set.of(Hashes.MIX, Hashes.SIPHASH).contains(experiment.hashName());
    }
    // The bounds are averages over all functions. One function on few keys has twins or it has
    // none.
    KeyKind kind = experiment.keyKind();
    double keys = Math.pow(2, experiment.keyBits());
    boolean anyPair = kind == KeyKind.DISTINCT || kind == KeyKind.INDEPENDENT;
    double pairs = keys * (anyPair ? keys / 2 : experiment.entries());
    return kind != KeyKind.FILE
        && (experiment.keyBits() > Integer.SIZE
            || pairs * p2(2, experiment).doubleValue() >= MANY_TWINS);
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
