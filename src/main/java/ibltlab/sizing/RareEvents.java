package ibltlab.sizing;

import ibltlab.hash.Geometry;
import ibltlab.theory.Bounds;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Estimates a small failure probability in three parts: two entries that share all cells (exact),
 * other small stopping sets (bounded), and a large one (sampled by {@link Particles}).
 */
final class RareEvents {
  static final int MAX_ENTRIES = 20_000;
  static final int REPEATS = 48;

  /**
   * Repeats that scatter more than this, relative to their mean, are too skewed for a t interval.
   */
  private static final double LARGEST_SCATTER = 0.35;

  /** Large stopping sets need not be resolved below this fraction of the pairs' probability. */
  private static final double IRRELEVANT = 3e-4;

  private final int entries;
  private final Geometry geometry;
  private final double pairs;
  private final double small;

  /**
   * The high end bounds stopping sets up to this size: the guide sees small ones too poorly to rely
   * on it.
   */
  private final int largestBounded;

  /**
   * Particles stop at this many entries. Whatever they find below the other size only raises the
   * low end.
   */
  private final int cut;

  /**
   * More than n if large stopping sets are too rare to matter: adding entries can only make them
   * likelier.
   */
  private final int sampledEntries;

  private final double rough;
  private final PeelingChain chain;
  private final List<Guide.Checkpoint> checkpoints;

  /**
   * One set of independent repeats.
   *
   * @param estimate the result, to be used only if trusted
   * @param error the standard error of its sampled part
   * @param margin how much of the high end is allowance for that error
   * @param trusted whether the repeats agree with each other and, roughly, with the guide
   */
  record Sample(Estimate estimate, double error, double margin, boolean trusted) {}

  /**
   * Small stopping sets that add up to under {@code slack} times the pairs' probability are not
   * sampled.
   */
  RareEvents(int entries, Geometry geometry, double slack) {
    this.entries = entries;
    this.geometry = geometry;
    pairs = Bounds.lower(entries, geometry).doubleValue();
    Bounds.SmallSets bounded =
        Bounds.beyondPairs(entries, geometry, slack * pairs / 1000, Double.POSITIVE_INFINITY);
    Bounds.SmallSets skipped =
        Bounds.beyondPairs(entries, geometry, slack * pairs / 1000, slack * pairs);
    small = (1 - pairs) * bounded.bound().asProbability();
    largestBounded = Math.min(bounded.largest(), entries - 1);
    cut = Math.min(skipped.largest(), entries - 1);
    double relevant = Math.max(1e-200, IRRELEVANT * pairs);
    int notch = 1 + (int) Math.sqrt(entries) / 10;
    int fullest = Math.max(entries, Math.min(geometry.cells(), 2 * entries));
    sampledEntries =
        Search.smallest(
                        0,
                        0,
                        (fullest - entries) / notch,
                        notches ->
                            roughChance(entries + notches * notch, geometry, cut, relevant)
                                >= relevant)
                    .orElse(0)
                * notch
            + entries;
    double coarse = Math.max(relevant, roughChance(sampledEntries, geometry, cut, relevant));
    Guide guide = new Guide(sampledEntries, geometry, cut, 2 * resolution(coarse), coarse * 1e-6);
    rough = guide.roughChance();
    checkpoints = guide.checkpoints();
    chain = new PeelingChain(sampledEntries, geometry);
  }

  /**
   * Returns the order of magnitude of the failure probability, quickly, if it is above {@code
   * relevant}.
   */
  static double guess(int entries, Geometry geometry, double relevant) {
    double pairs = Bounds.lower(entries, geometry).doubleValue();
    int cut = Bounds.beyondPairs(entries, geometry, pairs / 1000, pairs).largest();
    return cut >= entries ? pairs : pairs + roughChance(entries, geometry, cut, relevant);
  }

  private static double roughChance(int entries, Geometry geometry, int cut, double relevant) {
    return new Guide(entries, geometry, cut, resolution(relevant), relevant * 1e-5).roughChance();
  }

  /** A deeper tail needs a finer lattice, or it lies beyond the lattice's reach. */
  private static int resolution(double chance) {
    return (int) Math.min(250, 60 - 4 * Math.log(chance));
  }

  /** Returns how many particles a repeat can have for that many cell updates in all. */
  int affordable(double updates) {
    double stepsAndResampling =
        2.0 * sampledEntries * geometry.hashes() + 10.0 * checkpoints.size();
    return (int) Math.min(200_000, updates / REPEATS / stepsAndResampling);
  }

  /**
   * Runs the repeats on all cores. Each end of the interval is wrong with probability about {@code
   * tail}.
   */
  Sample sample(int particles, double tail, SplittableRandom random) {
    List<Particles.Outcome> outcomes =
        Stream.generate(random::split).limit(REPEATS).toList().parallelStream()
            .map(own -> new Particles(chain, largestBounded, particles, own).run(checkpoints, cut))
            .toList();
    Mean stuck = Mean.of(outcomes, Particles.Outcome::large);
    Mean fresh =
        sampledEntries > entries
            ? new Mean(0, 0, 0)
            : Mean.of(outcomes, Particles.Outcome::withoutTwins);
    double quantile = TDistribution.of(REPEATS - 1).inverseSurvivalProbability(tail);
    double low = pairs + Math.max(0, fresh.value() - quantile * fresh.error());
    // Repeats lean to the right, which makes a plain t interval too low; this is Johnson's
    // correction.
    double margin =
        stuck.error()
            * (quantile
                + Math.max(0, stuck.skew())
                    * (2 * quantile * quantile + 1)
                    / (6 * Math.sqrt(REPEATS)));
    double high = Math.min(1, pairs + small + stuck.value() + margin);
    // The middle of what the two ends would be with no sampling error.
    double probability =
        Math.min(
            high,
            pairs + (fresh.value() + small + (sampledEntries > entries ? 0 : stuck.value())) / 2);
    // A run that misses the likeliest way to fail comes out far too low, and may still look steady.
    Mean all = Mean.of(outcomes, Particles.Outcome::stuck);
    Mean steadied =
        largestBounded > cut && stuck.value() < small ? new Mean(small, stuck.error(), 0) : stuck;
    boolean trusted =
        all.value() > Math.pow(rough, 1.5) / 100
            && steadied.error() * Math.sqrt(REPEATS) <= LARGEST_SCATTER * steadied.value();
    return new Sample(
        new Estimate(
            entries, geometry, Math.max(low, probability), low, high, Estimate.Method.RARE_EVENT),
        Math.max(stuck.error(), fresh.error()),
        margin,
        trusted);
  }

  private record Mean(double value, double error, double skew) {
    static Mean of(List<Particles.Outcome> outcomes, ToDoubleFunction<Particles.Outcome> part) {
      double mean = outcomes.stream().mapToDouble(part).sum() / REPEATS;
      // Relative deviations, because the powers of tiny ones would underflow.
      IntToDoubleFunction moment =
          power ->
              mean == 0
                  ? 0
                  : outcomes.stream()
                          .mapToDouble(part)
                          .map(x -> Math.pow(x / mean - 1, power))
                          .sum()
                      / (REPEATS - 1);
      double variance = moment.applyAsDouble(2);
      return new Mean(
          mean,
          mean * Math.sqrt(variance / REPEATS),
          variance == 0 ? 0 : moment.applyAsDouble(3) / Math.pow(variance, 1.5));
    }
  }
}
