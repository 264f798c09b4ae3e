package ibltlab.simulation;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One measured point.
 *
 * @param experiment what was measured
 * @param coverage which trials were run
 * @param tally how they came out
 */
public record Result(Experiment experiment, Coverage coverage, Tally tally) {
  /** Refuses a tally of another number of trials than the coverage has. */
  public Result {
    if (coverage.size() != tally.trials() || tally.failures() > tally.trials()) {
      throw new IllegalArgumentException(
          tally.failures()
              + " failures in "
              + tally.trials()
              + " trials do not fit the trials '"
              + coverage
              + "'");
    }
  }

  /**
   * Adds up the results of each experiment, under any seeds, counting every trial once.
   *
   * @throws IllegalArgumentException if two results disagree, or overlap in part: their tallies do
   *     not say which failures the shared trials had
   */
  public static List<Result> merge(List<Result> results) {
    return groups(results, Result::experiment).stream().map(Result::mergeOne).toList();
  }

  private static Result mergeOne(List<Result> results) {
    try {
      return largestFirst(results);
    } catch (IllegalArgumentException partialOverlap) {
      // A full set of shards can contain a shorter plain run that no single shard does.
      return largestFirst(
          groups(results, result -> result.coverage.sharding()).stream()
              .map(Result::largestFirst)
              .toList());
    }
  }

  private static Collection<List<Result>> groups(
      List<Result> results, Function<Result, Object> key) {
    return results.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static Result largestFirst(List<Result> results) {
    Map<Coverage, Tally> seen = new HashMap<>();
    for (Result result : results) {
      Tally earlier = seen.put(result.coverage, result.tally);
      if (earlier != null && !earlier.equals(result.tally)) {
        throw result.disagreement();
      }
    }
    return results.stream()
        .sorted(Comparator.comparingLong(result -> -result.tally.trials()))
        .reduce(Result::absorb)
        .orElseThrow();
  }

  private Result absorb(Result other) {
    long shared = coverage.overlap(other.coverage);
    if (shared == 0) {
      Coverage both = coverage.plus(other.coverage);
      Tally sum = tally.plus(other.tally);
      return new Result(
          experiment, both, both.seeds().size() == 1 ? sum : sum.withoutFirstFailure());
    }
    if (shared < other.tally.trials()) {
      throw new IllegalArgumentException(
          "cannot merge "
              + experiment
              + ": '"
              + coverage
              + "' and '"
              + other.coverage
              + "' overlap in "
              + shared
              + " trials, and neither contains the other, so the failures among those are unknown");
    }
    long extraFailures = tally.failures() - other.tally.failures();
    if (extraFailures < 0 || extraFailures > tally.trials() - shared) {
      throw other.disagreement();
    }
    return this;
  }

  private IllegalArgumentException disagreement() {
    return new IllegalArgumentException(
        "cannot merge " + experiment + ": two results disagree on the trials '" + coverage + "'");
  }
}
