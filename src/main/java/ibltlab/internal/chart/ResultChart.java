package ibltlab.internal.chart;

import ibltlab.hash.Hashes;
import ibltlab.internal.store.ResultColumns;
import ibltlab.report.ResultPlot.Axis;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Interval;
import ibltlab.simulation.Result;
import ibltlab.simulation.Tally;
import ibltlab.theory.WideDouble;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws any results against one parameter, with a series for each combination of the others. */
public final class ResultChart {
  private static final int MOST_SERIES = 21;

  private ResultChart() {}

  /** Returns the parameter that takes the most values; m on a tie. */
  public static Axis likeliestAxis(List<Result> results) {
    return Stream.of(Axis.M, Axis.N, Axis.CHECKSUM_BITS)
        .max(
            Comparator.comparingLong(
                axis -> results.stream().mapToDouble(result -> x(axis, result)).distinct().count()))
        .orElseThrow();
  }

  /** Writes the chart as SVG or PNG, by the name's ending. */
  public static void save(List<Result> results, Axis axis, Path file) throws IOException {
    if (results.isEmpty()) {
      throw new IllegalArgumentException("there are no results to draw");
    }
    boolean sweepsCells =
        results.stream().map(result -> result.experiment().geometry()).distinct().count()
            >= results.stream().map(result -> result.experiment().entries()).distinct().count();
    Axis swept = axis == Axis.RATIO ? (sweepsCells ? Axis.M : Axis.N) : axis;
    List<String> shared = new ArrayList<>(settings(results.get(0).experiment(), swept));
    results.forEach(result -> shared.retainAll(settings(result.experiment(), swept)));
    Map<String, List<Result>> series =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    result ->
                        settings(result.experiment(), swept).stream()
                            .filter(setting -> !shared.contains(setting))
                            .map(setting -> setting + ", ")
                            .collect(Collectors.joining()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (series.size() > MOST_SERIES) {
      throw new IllegalArgumentException(
          series.size()
              + " series are more than the "
              + MOST_SERIES
              + " that one chart can show: choose another x axis, or fewer results");
    }
    Chart chart =
        new Chart(String.join(", ", shared), title(axis), "probability that listing fails", true);
    ResultColumns table = new ResultColumns();
    int colour = 0;
    for (Map.Entry<String, List<Result>> one : series.entrySet()) {
      String name = one.getKey();
      if (axis == Axis.CHECKSUM_BITS) {
        chart.marks(
            name + "wrong listings (95% interval)",
            measured(one.getValue(), axis, Tally::wrong),
            colour++);
        chart.marks(
            name + "incomplete listings (95% interval)",
            measured(one.getValue(), axis, Tally::incomplete),
            colour++);
      } else {
        chart.marks(
            name + "measured (95% interval)",
            measured(one.getValue(), axis, Tally::failures),
            colour);
        List<Chart.Point> upper =
            curve(one.getValue(), axis, result -> table.prediction(result).upper());
        chart.line(
            name + "upper bound, cut off at 1",
            upper.stream().allMatch(point -> point.y() == 1) ? List.of() : upper,
            colour,
            0);
        chart.line(
            name + "lower bound",
            curve(one.getValue(), axis, result -> table.prediction(result).lower()),
            colour++,
            2);
      }
    }
    chart.save(file);
  }

  /** Returns the rates of one outcome, with their intervals. */
  public static List<Chart.Point> measured(
      List<Result> results, Axis axis, ToLongFunction<Tally> outcome) {
    return results.stream()
        .map(
            result -> {
              long count = outcome.applyAsLong(result.tally());
              Interval interval = result.tally().intervalOf(count);
              return new Chart.Point(
                  x(axis, result),
                  (double) count / result.tally().trials(),
                  interval.low(),
                  interval.high());
            })
        .toList();
  }

  static List<Chart.Point> curve(
      List<Result> results, Axis axis, Function<Result, WideDouble> value) {
    return results.stream()
        .map(result -> new Chart.Point(x(axis, result), value.apply(result).asProbability()))
        .toList();
  }

  private static double x(Axis axis, Result result) {
    Experiment experiment = result.experiment();
    Experiment.Split split = experiment.split();
    return switch (axis) {
      case M -> experiment.geometry().cells();
      case N -> experiment.entries();
      case RATIO -> (double) experiment.geometry().cells() / experiment.entries();
      case CHECKSUM_BITS -> split == null ? 0 : split.checksumBits();
    };
  }

  private static String title(Axis axis) {
    return switch (axis) {
      case M -> "cells m";
      case N -> "entries n";
      case RATIO -> "cells per entry m/n";
      case CHECKSUM_BITS -> "checksum bits";
    };
  }

  private static List<String> settings(Experiment experiment, Axis swept) {
    Experiment.Split split = experiment.split();
    // A width that follows the table's size is one setting, not a series for each size.
    boolean widest =
        experiment.hash().startsWith(Hashes.SS_AVOIDING)
            && experiment.keyBits() == experiment.geometry().widestKey();
    return Stream.of(
            swept == Axis.N ? "" : "n=" + experiment.entries(),
            "k=" + experiment.geometry().hashes(),
            swept == Axis.M ? "" : "m=" + experiment.geometry().cells(),
            experiment.hash(),
            widest ? "widest b" : "b=" + experiment.keyBits(),
            experiment.keys() + " keys",
            split == null ? "" : split.subtracted() + " subtracted",
            split == null || swept == Axis.CHECKSUM_BITS
                ? ""
                : split.checksumBits() + "-bit checksum")
        .filter(setting -> !setting.isEmpty())
        .toList();
  }
}
