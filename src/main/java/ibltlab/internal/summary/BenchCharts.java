package ibltlab.internal.summary;

import ibltlab.internal.chart.Chart;
import ibltlab.internal.gate.Measurement;
import ibltlab.internal.gate.Run;
import ibltlab.internal.gate.Units;
import ibltlab.report.Grid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The charts of one run of this project's benchmarks. */
public final class BenchCharts {
  private static final int MOST_SERIES = 10;

  /** Drawn at k = 3, when there are too many benchmarks to draw them all. */
  private static final Set<String> HEADLINE =
      Set.of(
          "Table.insert",
          "Table.insertBulk",
          "Table.getHit",
          "Table.list",
          "DifferenceUpdates.insert",
          "Floor.update",
          "Fastutil.put");

  private static final List<Double> PERCENTS =
      List.of(10.0, 50.0, 75.0, 90.0, 97.0, 99.0, 99.7, 99.9, 99.97, 99.99);

  private BenchCharts() {}

  /**
   * Draws the time an item against n, so that a flat line is a constant cost. With one n,
   * benchmarks stand side by side.
   */
  public static void drawTimes(Run run, Path file) throws IOException {
    List<Measurement> drawn = worthDrawing(run.measurements());
    boolean bySize = drawn.stream().map(BenchTables::entries).distinct().count() > 1;
    Chart chart =
        new Chart(
            "Time per item (estimates, with 95% intervals over loads)",
            bySize ? "entries n" : "benchmark, in the legend's order", "nanoseconds", true);
    int colour = 0;
    for (Map.Entry<String, List<Measurement>> series :
        bySeries(drawn).entrySet().stream().limit(MOST_SERIES).toList()) {
      List<Chart.Point> points = new ArrayList<>();
      for (Measurement measured : series.getValue()) {
        double x = bySize ? BenchTables.entries(measured) : drawn.indexOf(measured) + 1;
        double time = BenchTables.nanosecondsPerItem(measured);
        double error = measured.score().relativeError();
        double spread = Double.isNaN(error) ? 1 : 1 + error;
        points.add(new Chart.Point(x, time, time / spread, time * spread));
      }
      chart.joinedMarks(series.getKey(), points, colour++);
    }
    (bySize ? chart.logX() : chart).save(file);
  }

  private static List<Measurement> worthDrawing(List<Measurement> all) {
    List<Measurement> sized =
        all.stream()
            .filter(one -> one.id().parameters().containsKey("n") && !Units.isSampled(one.id()))
            .toList();
    List<Measurement> headline =
        sized.stream()
            .filter(one -> HEADLINE.contains(one.id().shortName()))
            .filter(one -> one.id().parameters().getOrDefault("k", "3").equals("3"))
            .toList();
    if (sized.isEmpty()) {
      return all;
    }
    return bySeries(sized).size() > MOST_SERIES && !headline.isEmpty() ? headline : sized;
  }

  private static Map<String, List<Measurement>> bySeries(List<Measurement> measurements) {
    return measurements.stream()
        .collect(
            Collectors.groupingBy(
                one -> Run.label(one.id()).replaceFirst(" n=\\d+", ""),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /**
   * Draws the time of a call against its percentile, with each further nine a step to the right.
   *
   * @return whether there was anything to draw
   */
  public static boolean drawLatencies(Run run, Path file) throws IOException {
    Chart chart =
        new Chart(
            "Time of one call, timer included (estimates: median load, and range of loads)",
            "percentile",
            "nanoseconds",
            true);
    int colour = 0;
    for (Measurement measured : run.measurements()) {
      List<Chart.Point> points = new ArrayList<>();
      for (double percent : PERCENTS) {
        Tail tail = Tail.of(measured, percent);
        if (tail.median() > 0) {
          double nines = -Math.log10(1 - percent / 100);
          points.add(new Chart.Point(nines, tail.median(), tail.low(), tail.high()));
        }
      }
      if (!points.isEmpty() && colour < MOST_SERIES) {
        chart.joinedMarks(Run.label(measured.id()), points, colour++);
      }
    }
    if (colour > 0) {
      chart.labelledX(4, nines -> Grid.rounded(100 - 100 / Math.pow(10, nines))).save(file);
    }
    return colour > 0;
  }
}
