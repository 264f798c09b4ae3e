package ibltlab.report;

import ibltlab.hash.Geometry;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Interval;
import ibltlab.simulation.Prediction;
import ibltlab.simulation.Result;
import ibltlab.simulation.Tally;
import ibltlab.theory.Bounds;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * Lays out results with their intervals and bounds. An instance remembers the bounds, so that
 * saving often is cheap.
 */
public final class ResultTable {
  private final Map<Experiment, Prediction> predictions = new HashMap<>();
  private final Map<Tally, Interval> intervals = new HashMap<>();

  /** Returns the results as text. The CSV form is the result file format. */
  public String render(List<Result> results, Format format) {
    intervals.keySet().retainAll(results.stream().map(Result::tally).collect(Collectors.toSet()));
    return (format.isForPeople() ? forPeople(results, format) : complete(results)).render(format);
  }

  /** Starts a grid with the columns n, k and m. */
  public static <T> Grid.Builder<T> shapes(
      List<T> items, ToIntFunction<T> entries, Function<T, Geometry> geometry) {
    return Grid.of(items)
        .column("n", entries::applyAsInt)
        .column("k", item -> geometry.apply(item).hashes())
        .column("m", item -> geometry.apply(item).cells());
  }

  private static Grid.Builder<Result> shapes(List<Result> results) {
    return shapes(results, r -> r.experiment().entries(), r -> r.experiment().geometry());
  }

  Grid.Builder<Result> complete(List<Result> results) {
    return shapes(results)
        .column("hash", r -> r.experiment().hash())
        .column("key_bits", r -> r.experiment().keyBits())
        .column("keys", r -> r.experiment().keys())
        .column("seed", ResultTable::seed)
        .column("trials", r -> r.tally().trials())
        .column("failures", r -> r.tally().failures())
        .column("rate", r -> r.tally().rate())
        .column("ci_low", r -> interval(r).low())
        .column("ci_high", r -> interval(r).high())
        .column("union_bound", r -> prediction(r).upper())
        .column("lower_bound", r -> prediction(r).lower())
        .column("paper_bound", r -> prediction(r).paper())
        .column("p2", r -> Bounds.p2(r.experiment().entries(), r.experiment().geometry()))
        .column("p4", r -> Bounds.p4(r.experiment().entries(), r.experiment().geometry()))
        .column("left_2", r -> r.tally().leftTwo())
        .column("left_3", r -> r.tally().leftThree())
        .column("left_4", r -> r.tally().leftFour())
        .column("left_more", r -> r.tally().leftMore())
        .column("incomplete", r -> r.tally().incomplete())
        .column("wrong", r -> r.tally().wrong())
        .column("first_failure", ResultTable::firstFailure)
        .column("subtracted", r -> ofSplit(r, Experiment.Split::subtracted))
        .column("checksum_bits", r -> ofSplit(r, Experiment.Split::checksumBits))
        .column("covers", r -> r.coverage().toString())
        .column("format_version", r -> ResultFile.VERSION)
        .column("check", ResultFile::check);
  }

  /** Settings that all rows share go under the table, to keep it narrow. */
  private Grid.Builder<Result> forPeople(List<Result> results, Format format) {
    boolean differences = results.stream().anyMatch(r -> r.experiment().split() != null);
    Map<String, Function<Result, Object>> settings = new LinkedHashMap<>();
    settings.put("hash", r -> r.experiment().hash());
    settings.put("key bits", r -> r.experiment().keyBits());
    settings.put("keys", r -> r.experiment().keys());
    settings.put("seed", ResultTable::seed);
    if (differences) {
      settings.put("subtracted", r -> ofSplit(r, Experiment.Split::subtracted));
      settings.put("checksum bits", r -> ofSplit(r, Experiment.Split::checksumBits));
    }
    Grid.Builder<Result> grid = shapes(results);
    StringJoiner shared = new StringJoiner(", ", "Settings: ", ".").setEmptyValue("");
    settings.forEach(
        (name, value) -> {
          if (results.stream().map(value).distinct().count() == 1) {
            String text = value.apply(results.get(0)).toString();
            shared.add(
                name
                    + " "
                    + (format == Format.MARKDOWN
                        ? Grid.escapeMarkdown(text)
                        : Grid.printable(text)));
          } else {
            grid.column(name, value);
          }
        });
    return grid.column("trials", r -> r.tally().trials())
        .column("failures", r -> r.tally().failures())
        .columnIf(differences, "wrong", r -> r.tally().wrong())
        .column(
            "rate",
            r ->
                r.tally().failures() == 0
                    ? "below " + Grid.rounded(interval(r).high())
                    : r.tally().rate())
        .column(
            "95% interval",
            r -> Grid.rounded(interval(r).low()) + " to " + Grid.rounded(interval(r).high()))
        .column("lower bound", r -> prediction(r).lower())
        .column("upper bound", r -> prediction(r).upper())
        .column(
            "left 2/3/4/more",
            r ->
                r.tally().leftTwo()
                    + "/"
                    + r.tally().leftThree()
                    + "/"
                    + r.tally().leftFour()
                    + "/"
                    + r.tally().leftMore())
        .column("first failure", ResultTable::firstFailure)
        .note(shared.toString())
        .note(
            "Counts are exact. Rates are estimates, with Clopper-Pearson intervals; points with the same n share their keys, so they are correlated.")
        .note(
            "The bounds are proven for these keys, taking mix, sha1 and siphash as ideal; they are 0 and 1 where nothing is proven.");
  }

  Prediction prediction(Result result) {
    return predictions.computeIfAbsent(result.experiment(), Prediction::of);
  }

  private Interval interval(Result result) {
    return intervals.computeIfAbsent(result.tally(), Tally::interval);
  }

  static Object seed(Result result) {
    List<Long> seeds = result.coverage().seeds();
    return seeds.size() == 1 ? seeds.get(0) : "mixed";
  }

  private static Object firstFailure(Result result) {
    return result.tally().firstFailure() < 0
        ? (Object) Double.NaN
        : (Object) result.tally().firstFailure();
  }

  private static Object ofSplit(Result result, Function<Experiment.Split, Object> part) {
    Experiment.Split split = result.experiment().split();
    return split == null ? Double.NaN : part.apply(split);
  }
}
