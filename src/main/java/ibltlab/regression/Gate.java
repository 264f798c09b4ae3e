package ibltlab.regression;

import ibltlab.regression.Change.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Judges two runs. Forks are the samples: a t test on the logarithms of their means gives each
 * benchmark an interval, widened by Bonferroni's rule so that all hold together with 95%
 * confidence.
 *
 * @param thresholdPercent the smallest change that matters
 * @param fastest whether to judge each fork by its fastest iteration, and leave out the slowest
 *     forks: other work on a machine only ever slows a benchmark down
 * @param declaredForks the forks behind results that do not list them, as in CSV; 0 if unknown
 */
public record Gate(double thresholdPercent, boolean fastest, int declaredForks) {
  /** With fewer forks on a side, their scatter says next to nothing. */
  public static final int FEWEST_FORKS = 3;

  /** In sample mode JMH itself allocates up to this much, for its histograms. */
  private static final double SAMPLING_MEGABYTES_PER_SECOND = 2;

  private static final double ALPHA = 0.05;
  private static final int MOST_FORKS_SUGGESTED = 1000;

  /** Refuses a negative threshold or number of forks. */
  public Gate {
    if (!(thresholdPercent >= 0 && thresholdPercent <= 1000) || declaredForks < 0) {
      throw new IllegalArgumentException(
          "the threshold must be from 0 to 1000 percent, and forks cannot be negative");
    }
  }

  /**
   * Returns a change for every benchmark of either run. Runs with nothing in common are refused.
   */
  public List<Change> compare(List<Score> oldRun, List<Score> newRun) {
    Map<BenchmarkId, Score> unmatched = new LinkedHashMap<>();
    oldRun.forEach(score -> unmatched.put(score.id(), score));
    long common = newRun.stream().filter(score -> unmatched.containsKey(score.id())).count();
    if (common == 0) {
      throw new IllegalArgumentException(
          "the two runs have no benchmark in common (name, mode, parameters and threads must all match)");
    }
    List<Change> changes = new ArrayList<>();
    for (Score now : newRun) {
      Score before = unmatched.remove(now.id());
      changes.add(
          before == null
              ? unjudged(now, Double.NaN, Verdict.ADDED, "")
              : withAllocation(before, now, judge(before, now, ALPHA / 2 / common)));
    }
    unmatched
        .values()
        .forEach(score -> changes.add(unjudged(score, Double.NaN, Verdict.REMOVED, "")));
    return changes;
  }

  /** Returns a warning if the runs were made on different JVMs. */
  public static Optional<String> jvmWarning(List<Score> oldRun, List<Score> newRun) {
    String before = jvms(oldRun);
    String now = jvms(newRun);
    return before.isEmpty() || now.isEmpty() || before.equals(now)
        ? Optional.empty()
        : Optional.of("the runs used different JVMs: " + before + ", then " + now);
  }

  private static String jvms(List<Score> run) {
    return run.stream().map(Score::jvm).distinct().sorted().collect(Collectors.joining(" and "));
  }

  private Change judge(Score before, Score now, double tail) {
    if (!isPositive(before) || !isPositive(now)) {
      return unjudged(now, Double.NaN, Verdict.INCONCLUSIVE, "a score is zero or not a number");
    }
    double plainChange = 100 * (now.mean() / before.mean() - 1);
    int forks = Math.min(forkCount(before), forkCount(now));
    if (forks < FEWEST_FORKS) {
      String have =
          forks == 0
              ? "the file does not list forks (use JSON, or give --forks)"
              : "only " + forks + (forks == 1 ? " fork" : " forks");
      return unjudged(
          now,
          plainChange,
          Verdict.INCONCLUSIVE,
          have + "; at least " + FEWEST_FORKS + " forks are needed");
    }
    Spread logRatio = logSpread(now).minus(logSpread(before));
    double margin =
        TDistribution.of(logRatio.freedom()).inverseSurvivalProbability(tail) * logRatio.error();
    double percent = percent(logRatio.mean());
    double low = percent(logRatio.mean() - margin);
    double high = percent(logRatio.mean() + margin);
    if ((low > 0 || high < 0) && Math.abs(percent) > thresholdPercent) {
      boolean slower = (percent > 0) != now.id().mode().equals(BenchmarkId.THROUGHPUT);
      return new Change(
          now.id(), percent, low, high, slower ? Verdict.REGRESSION : Verdict.IMPROVEMENT, "");
    }
    if (low >= -thresholdPercent && high <= thresholdPercent) {
      return new Change(now.id(), percent, low, high, Verdict.UNCHANGED, "");
    }
    return new Change(
        now.id(), percent, low, high, Verdict.INCONCLUSIVE, forksNeeded(logRatio, forks, tail));
  }

  /** The forks at which this much scatter would give a verdict, if the estimate stayed put. */
  private String forksNeeded(Spread logRatio, int forks, double tail) {
    double size = Math.abs(logRatio.mean());
    double threshold = Math.log1p(thresholdPercent / 100);
    double room = size > threshold ? size : threshold - size;
    for (int more = forks + 1; more <= MOST_FORKS_SUGGESTED; more += 1 + more / 10) {
      double freedom = logRatio.freedom() * (more - 1) / (forks - 1);
      if (TDistribution.of(freedom).inverseSurvivalProbability(tail)
              * logRatio.error()
              * Math.sqrt((double) forks / more)
          < room) {
        return "about " + more + " forks are needed";
      }
    }
    return "over " + MOST_FORKS_SUGGESTED + " forks are needed";
  }

  private int forkCount(Score score) {
    if (!score.forks().isEmpty()) {
      return score.forks().size();
    }
    return Double.isNaN(score.meanError())
        ? Math.min(1, declaredForks)
        : (int) Math.min(score.samples(), declaredForks);
  }

  private Spread logSpread(Score score) {
    if (fastest && !score.bests().isEmpty()) {
      int sign = score.id().mode().equals(BenchmarkId.THROUGHPUT) ? -1 : 1;
      Spread time =
          Spread.ofSmallest(score.bests().stream().map(best -> sign * Math.log(best)).toList());
      return new Spread(sign * time.mean(), time.error(), time.freedom());
    }
    if (!score.forks().isEmpty()) {
      return Spread.of(score.forks().stream().map(Math::log).toList());
    }
    // Take the worst case, in which all of the scatter lies between forks.
    int freedom = forkCount(score) - 1;
    return new Spread(
        Math.log(score.mean()),
        score.meanError() / score.mean() * Math.sqrt((score.samples() - 1.0) / freedom),
        freedom);
  }

  private static Change withAllocation(Score before, Score now, Change change) {
    Score.Allocation was = before.allocation();
    Score.Allocation is = now.allocation();
    if (is != null
        && now.id().mode().equals("sample")
        && is.megabytesPerSecond() < SAMPLING_MEGABYTES_PER_SECOND) {
      return change;
    }
    // The factor keeps two readings on either side of the noise limit from counting as new.
    if (was == null
        || is == null
        || !was.isNone()
        || is.isNone()
        || is.bytesPerOperation() < 4 * was.bytesPerOperation()) {
      return change;
    }
    return new Change(
        change.id(),
        change.percent(),
        change.low(),
        change.high(),
        Verdict.REGRESSION,
        String.format(Locale.ROOT, "new allocation: %.2f B/op, from none", is.bytesPerOperation()));
  }

  private static boolean isPositive(Score score) {
    return Double.isFinite(score.mean())
        && score.mean() > 0
        && Stream.concat(score.forks().stream(), score.bests().stream()).allMatch(x -> x > 0);
  }

  private static double percent(double logRatio) {
    return 100 * Math.expm1(logRatio);
  }

  private static Change unjudged(Score score, double percent, Verdict verdict, String note) {
    return new Change(score.id(), percent, Double.NaN, Double.NaN, verdict, note);
  }
}
