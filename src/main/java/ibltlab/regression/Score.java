package ibltlab.regression;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * One benchmark's result. Times are in nanoseconds an operation, and throughputs in operations a
 * nanosecond.
 *
 * @param id which benchmark
 * @param mean its score
 * @param forks the mean of each fork; empty if the file does not have them
 * @param bests the fastest iteration of each fork; likewise
 * @param meanError the standard error that JMH computed from iterations, or NaN
 * @param samples how many iterations or samples that came from
 * @param percentiles for sample mode, times by percent
 * @param allocation what the GC profiler saw, or null if it was not on
 * @param jvm the JVM's name and version; empty if the file does not say
 */
public record Score(
    BenchmarkId id,
    double mean,
    List<Double> forks,
    List<Double> bests,
    double meanError,
    long samples,
    Map<Double, Double> percentiles,
    @Nullable Allocation allocation,
    String jvm) {
  private static final Pattern UNIT = Pattern.compile("ops/(\\w+)|(\\w+)(?:/op)?");
  private static final Map<String, Double> NANOSECONDS =
      Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9, "min", 60e9, "hr", 3600e9, "day", 86400e9);

  /**
   * A benchmark's allocation.
   *
   * @param bytesPerOperation JMH's {@code gc.alloc.rate.norm}
   * @param megabytesPerSecond JMH's {@code gc.alloc.rate}, or NaN
   */
  public record Allocation(double bytesPerOperation, double megabytesPerSecond) {
    /**
     * Returns whether this is only JMH's own few kilobytes an iteration, which show as whole bytes
     * in a slow operation.
     */
    public boolean isNone() {
      return bytesPerOperation < 0.01
          || (Double.isNaN(megabytesPerSecond) ? bytesPerOperation < 1 : megabytesPerSecond < 0.1);
    }
  }

  /** Returns the factor that takes a score in a JMH unit to this record's units. */
  static double scale(String mode, String unit) {
    Matcher match = UNIT.matcher(unit.replace('µ', 'u').replace('μ', 'u'));
    boolean throughput = mode.equals(BenchmarkId.THROUGHPUT);
    String time = match.matches() ? match.group(throughput ? 1 : 2) : null;
    Double nanoseconds = time == null ? null : NANOSECONDS.get(time);
    if (nanoseconds == null) {
      throw new IllegalArgumentException("'" + unit + "' is not a unit of mode " + mode);
    }
    return throughput ? 1 / nanoseconds : nanoseconds;
  }

  /** JMH before 1.37 starts the names of profiler metrics with a middle dot. */
  static String metricName(String label) {
    return label.replaceFirst("^[^\\x00-\\x7f]+|^\\?+", "");
  }

  /** Returns the time of one operation in nanoseconds, whatever the mode. */
  public double nanoseconds() {
    return id.mode().equals(BenchmarkId.THROUGHPUT) ? 1 / mean : mean;
  }

  /**
   * Returns the half-width of the mean's 95% t interval over forks, as a fraction of it; NaN with
   * under two forks.
   */
  public double relativeError() {
    if (forks.size() < 2) {
      return Double.NaN;
    }
    return TDistribution.of(forks.size() - 1).inverseSurvivalProbability(0.025)
        * Spread.of(forks).error()
        / mean;
  }

  /** Pools two runs of the same benchmark. */
  Score plus(Score other) {
    if (forks.isEmpty() || other.forks.isEmpty()) {
      throw new IllegalArgumentException(id.name() + " " + id.parameterText() + " appears twice");
    }
    List<Double> all = Stream.concat(forks.stream(), other.forks.stream()).toList();
    boolean keepMine =
        other.allocation == null
            || (allocation != null
                && allocation.bytesPerOperation() < other.allocation.bytesPerOperation());
    return new Score(
        id,
        Spread.of(all).mean(),
        all,
        Stream.concat(bests.stream(), other.bests.stream()).toList(),
        Double.NaN,
        samples + other.samples,
        percentiles,
        keepMine ? allocation : other.allocation,
        jvm);
  }
}
