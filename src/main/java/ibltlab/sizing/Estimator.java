package ibltlab.sizing;

import ibltlab.hash.Geometry;
import ibltlab.simulation.Engine;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Inputs;
import ibltlab.simulation.Interval;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Simulation;
import ibltlab.simulation.Tally;
import ibltlab.simulation.Workers;
import ibltlab.theory.Bounds;
import ibltlab.theory.ExactFailure;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Finds the failure probability of one table under ideal hashing, on all cores. Sampled intervals
 * have 95% confidence. Effort is limited by a count of operations, about a minute's worth, and not
 * by the clock, so a seed gives the same answer on any number of cores.
 */
public final class Estimator {
  /** The largest n for rare-event sampling. */
  public static final int MAX_SAMPLED_ENTRIES = RareEvents.MAX_ENTRIES;

  private static final double EXACT_WORK = 6e7;
  private static final double CHEAP_UPDATES = 5e8;
  private static final double MOST_UPDATES = 1.2e10;
  private static final double TAIL = 0.025;

  /** Rare, heavy repeats make a t interval too narrow, so particles get one for a smaller tail. */
  private static final double CAUTION = 4;

  private static final int PILOT_PARTICLES = 200;

  private final double precision;
  private final long seed;
  private final double tail;
  private final long mostTrials;

  /** Aims for intervals whose half-width is at most {@code precision} times the probability. */
  public Estimator(double precision, long seed) {
    this(precision, seed, TAIL, Plan.MAX_TRIALS);
  }

  /**
   * Each end of a sampled interval is wrong with probability {@code tail}; the effort is as for
   * 95%.
   */
  Estimator(double precision, long seed, double tail, long mostTrials) {
    Plan.of(seed, 1).withPrecision(precision); // Refuses a precision out of range.
    this.precision = precision;
    this.seed = seed;
    this.tail = tail;
    this.mostTrials = mostTrials;
  }

  /**
   * Uses the cheapest method that reaches the precision. If none does, the interval is wider: see
   * {@link Estimate#precision()}.
   */
  public Estimate estimate(int entries, Geometry geometry) {
    Bounds.checkEntries(entries);
    double exactWork = ExactFailure.work(entries, geometry);
    if (exactWork <= EXACT_WORK) {
      return Proofs.exact(entries, geometry);
    }
    Estimate bracket = Proofs.bracket(entries, geometry);
    if (bracket.precision() <= precision) {
      return bracket;
    }
    double guess = Math.min(bracket.high(), RareEvents.guess(entries, geometry, 1e-8));
    double updates = 4 / (precision * precision) / guess * entries * geometry.hashes();
    boolean plain = entries > MAX_SAMPLED_ENTRIES || guess > 0.02 || updates < CHEAP_UPDATES;
    Estimate sampled = plain ? monteCarlo(bracket) : rareEvent(bracket);
    if (!plain && sampled.precision() > widest() && updates < MOST_UPDATES / 2) {
      sampled = monteCarlo(bracket); // Small stopping sets kept the interval wide.
    }
    if (sampled.precision() > widest() && exactWork <= ExactFailure.MAX_WORK) {
      return Proofs.exact(entries, geometry);
    }
    return sampled;
  }

  /**
   * Uses the given method. Rare-event sampling gives the proven bracket if its repeats cannot be
   * trusted.
   */
  public Estimate estimate(int entries, Geometry geometry, Estimate.Method method) {
    Bounds.checkEntries(entries);
    return switch (method) {
      case EXACT -> Proofs.exact(entries, geometry);
      case BRACKET -> Proofs.bracket(entries, geometry);
      case MONTE_CARLO -> monteCarlo(Proofs.bracket(entries, geometry));
      case RARE_EVENT -> rareEvent(Proofs.bracket(entries, geometry));
    };
  }

  /**
   * Refuses, before any long work, a table that would need plain trials for which the heap is too
   * small. As a rule it returns at once.
   */
  public void check(int entries, Geometry geometry) {
    if (entries <= MAX_SAMPLED_ENTRIES) {
      return; // Particles can stand in for plain trials.
    }
    try (Workers workers = Workers.threads(Runtime.getRuntime().availableProcessors())) {
      Plan plan = Plan.of(seed, 1).withEngine(Engine.SIEVE);
      new Simulation(List.of(Experiment.of(entries, geometry)), plan, Inputs.NONE).check(workers);
    } catch (IllegalArgumentException tooLarge) {
      if (Proofs.bracket(entries, geometry).precision() > precision) {
        throw tooLarge;
      }
    }
  }

  /** The precision, restated for this estimator's confidence. */
  private double widest() {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    return precision
        * (normal.inverseSurvivalProbability(tail) / normal.inverseSurvivalProbability(TAIL));
  }

  private Estimate monteCarlo(Estimate bracket) {
    int n = bracket.entries();
    Geometry geometry = bracket.geometry();
    long trials =
        Math.max(10, (long) (MOST_UPDATES / ((double) n * geometry.hashes() + geometry.cells())));
    Plan plan =
        Plan.of(seed, Math.min(mostTrials, trials))
            .withPrecision(precision)
            .withEngine(Engine.SIEVE);
    Tally tally =
        Simulation.run(
                List.of(Experiment.of(n, geometry)),
                plan,
                Runtime.getRuntime().availableProcessors())
            .get(0)
            .tally();
    Interval interval = Interval.clopperPearson(tally.failures(), tally.trials(), tail);
    Estimate estimate =
        new Estimate(
            n,
            geometry,
            tally.rate(),
            interval.low(),
            interval.high(),
            Estimate.Method.MONTE_CARLO);
    if (interval.low() >= bracket.high()
        || interval.high() <= bracket.low()
        || (interval.low() <= bracket.low() && interval.high() >= bracket.high())) {
      return bracket; // The trials were unlucky, or add nothing to the proof.
    }
    return estimate.within(bracket.low(), bracket.high());
  }

  /** More particles cannot help once the width that remains is not due to sampling. */
  private boolean isGoodEnough(RareEvents.Sample sample) {
    return sample.trusted()
        && (sample.estimate().precision() <= widest()
            || sample.error() < precision / 10 * sample.estimate().high());
  }

  private Estimate rareEvent(Estimate bracket) {
    if (bracket.entries() > MAX_SAMPLED_ENTRIES) {
      throw new IllegalArgumentException(
          "rare-event sampling reaches n=" + MAX_SAMPLED_ENTRIES + ", not " + bracket.entries());
    }
    if (bracket.entries() < 4 || bracket.geometry().hashes() < 2 || bracket.low() > 0.99) {
      return bracket;
    }
    RareEvents events = new RareEvents(bracket.entries(), bracket.geometry(), precision / 4);
    SplittableRandom random = new SplittableRandom(seed);
    int most = Math.max(PILOT_PARTICLES, events.affordable(MOST_UPDATES));
    // The pilot is never reported. It sizes the next round so that, as a rule, that is the last.
    int particles = PILOT_PARTICLES;
    RareEvents.Sample sample = events.sample(particles, tail / CAUTION, random);
    do {
      double needed =
          1.4 * Math.pow(2.7 * sample.error() / (precision * sample.estimate().probability()), 2);
      particles =
          (int)
              Math.min(most, particles * Math.min(20, Math.max(sample.trusted() ? 2 : 4, needed)));
      sample = events.sample(particles, tail / CAUTION, random);
    } while (particles < most && !isGoodEnough(sample));
    return sample.trusted() && sample.estimate().low() < bracket.high()
        ? sample.estimate().within(bracket.low(), bracket.high())
        : bracket;
  }
}
