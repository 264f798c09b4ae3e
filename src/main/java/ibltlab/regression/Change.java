package ibltlab.regression;

/**
 * How one benchmark differs between two runs. Changes are in percent of the old score, so a rise is
 * bad for a time and good for a throughput.
 *
 * @param id which benchmark
 * @param percent the estimated change; NaN if it is in one run only
 * @param low the low end of its interval; NaN if there are too few forks
 * @param high the high end
 * @param verdict the conclusion
 * @param note the reason, where the numbers do not show it
 */
public record Change(
    BenchmarkId id, double percent, double low, double high, Verdict verdict, String note) {
  /** What a comparison concludes. */
  public enum Verdict {
    /** Significantly slower, by more than the threshold; or newly allocating. */
    REGRESSION,
    /** Significantly faster, by more than the threshold. */
    IMPROVEMENT,
    /** The whole interval is within the threshold. */
    UNCHANGED,
    /** None of those could be shown. */
    INCONCLUSIVE,
    /** Only in the new run. */
    ADDED,
    /** Only in the old run. */
    REMOVED
  }
}
