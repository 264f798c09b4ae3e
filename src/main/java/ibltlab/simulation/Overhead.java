package ibltlab.simulation;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongSortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * How many cells a rateless table needed for a difference of n keys, over many trials. They are the
 * trials of {@link Experiment#rateless}. All intervals are 95%.
 */
public final class Overhead {
  /** The largest difference. */
  public static final int MAX_ENTRIES = 10_000_000;

  /** The most trials. */
  public static final int MAX_TRIALS = 1_000_000_000;

  private static final double TAIL = 0.025;

  /** How keys are found. */
  public enum Decoding {
    /** From single cells only, as published. */
    PEEL,
    /** Also from pairs of cells, as {@link ibltlab.rateless.Decoder} does. */
    PAIRS
  }

  private final int entries;
  private final Decoding decoding;
  private final int trials;
  private final Int2LongSortedMap trialsByCells;

  private Overhead(int entries, Decoding decoding, int trials, Int2LongSortedMap trialsByCells) {
    this.entries = entries;
    this.decoding = decoding;
    this.trials = trials;
    this.trialsByCells = trialsByCells;
  }

  /** Refuses what {@link #measure} would, but runs nothing. */
  public static void check(int entries, long trials, int threads) {
    if (entries < 1 || entries > MAX_ENTRIES) {
      throw new IllegalArgumentException("n must be from 1 to 1e7, not " + entries);
    } else if (trials < 2 || trials > MAX_TRIALS) {
      throw new IllegalArgumentException("trials must be from 2 to 1e9, not " + trials);
    }
    OverheadRunner.checkMemory(entries, Math.min(threads, trials));
  }

  /**
   * Runs the trials. The result does not depend on the threads.
   *
   * @param progress is told how many have been started, now and then and on any of the threads
   */
  public static Overhead measure(
      int entries, Decoding decoding, long seed, long trials, int threads, LongConsumer progress) {
    check(entries, trials, threads);
    return new Overhead(
        entries,
        decoding,
        (int) trials,
        OverheadRunner.run(entries, decoding, seed, trials, threads, progress));
  }

  /** Returns n. */
  public int entries() {
    return entries;
  }

  /** Returns the decoder that ran. */
  public Decoding decoding() {
    return decoding;
  }

  /** Returns the number of trials. */
  public int trials() {
    return trials;
  }

  /** Returns the trials' mean number of cells. */
  public double mean() {
    return average(cells -> cells);
  }

  /** Returns Student's interval of the true mean. */
  public Interval meanInterval() {
    double margin = marginOf(sd());
    return new Interval(Math.max(entries, mean() - margin), mean() + margin);
  }

  /** Returns the trials' standard deviation. */
  public double sd() {
    return Math.sqrt(moment(2) * trials / (trials - 1));
  }

  /**
   * Returns an approximate interval of the true one. The long tail makes it too narrow below n =
   * 30.
   */
  public Interval sdInterval() {
    double variance = sd() * sd();
    double margin = marginOf(Math.sqrt(Math.max(0, moment(4) - moment(2) * moment(2))));
    return new Interval(Math.sqrt(Math.max(0, variance - margin)), Math.sqrt(variance + margin));
  }

  /** Returns the fewest cells that were enough in that share of the trials, such as 0.99. */
  public int quantile(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException("a share must be above 0 and at most 1, not " + share);
    }
    return ranked((long) Math.ceil(share * trials * (1 - 1e-15))); // 0.9 is a little over 9/10.
  }

  /**
   * Returns an interval of the true quantile, from the trials' ranks. With too few trials its high
   * end is infinite.
   */
  public Interval quantileInterval(double share) {
    BinomialDistribution below = BinomialDistribution.of(trials, share);
    int low = below.inverseCumulativeProbability(TAIL);
    int high = below.inverseSurvivalProbability(TAIL) + 1;
    return new Interval(
        low == 0 ? entries : ranked(low), high > trials ? Double.POSITIVE_INFINITY : ranked(high));
  }

  /** Ranks count from 1. */
  private int ranked(long rank) {
    long passed = 0;
    for (Int2LongMap.Entry alike : trialsByCells.int2LongEntrySet()) {
      passed += alike.getLongValue();
      if (passed >= rank) {
        return alike.getIntKey();
      }
    }
    return trialsByCells.lastIntKey();
  }

  private double marginOf(double sd) {
    return TDistribution.of(trials - 1).inverseSurvivalProbability(TAIL) * sd / Math.sqrt(trials);
  }

  private double moment(int order) {
    double mean = mean();
    return average(cells -> Math.pow(cells - mean, order));
  }

  private double average(IntToDoubleFunction value) {
    return trialsByCells.int2LongEntrySet().stream()
            .mapToDouble(alike -> value.applyAsDouble(alike.getIntKey()) * alike.getLongValue())
            .sum()
        / trials;
  }
}
