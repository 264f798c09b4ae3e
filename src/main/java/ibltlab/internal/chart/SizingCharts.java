package ibltlab.internal.chart;

import ibltlab.report.Grid;
import ibltlab.report.SizingReport.Design;
import ibltlab.sizing.Estimate;
import ibltlab.theory.Bounds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Draws estimates and designs. */
public final class SizingCharts {
  private SizingCharts() {}

  /** Draws estimates against m, under the bound of the paper's Theorem 2. */
  public static void drawEstimates(List<Estimate> estimates, Path file) throws IOException {
    Chart chart =
        new Chart(
            "The true failure probability, under Theorem 2's bound",
            "cells m",
            "probability that listing fails",
            true);
    int colour = 0;
    for (Map.Entry<String, List<Estimate>> series :
        grouped(estimates, e -> "n=" + e.entries() + ", k=" + e.geometry().hashes()).entrySet()) {
      List<Estimate> points = series.getValue();
      chart.marks(
          series.getKey() + ": probability, with its low and high ends",
          points.stream()
              .map(e -> new Chart.Point(e.geometry().cells(), e.probability(), e.low(), e.high()))
              .toList(),
          colour);
      chart.line(
          series.getKey() + ": bound, cut off at 1",
          points.stream()
              .map(
                  e ->
                      new Chart.Point(
                          e.geometry().cells(),
                          Bounds.union(e.entries(), e.geometry()).asProbability()))
              .toList(),
          colour,
          colour);
      colour++;
    }
    chart.save(file);
  }

  /** Draws the cells an entry of the smallest tables against n, with a curve for each target. */
  public static void drawDesigns(List<Design> designs, Path file) throws IOException {
    Chart chart =
        new Chart(
                "The smallest table that meets a failure probability",
                "entries n",
                "cells per entry m/n",
                false)
            .logX();
    int colour = 0;
    for (Map.Entry<String, List<Design>> series :
        grouped(designs, design -> "target " + Grid.rounded(design.target())).entrySet()) {
      chart.line(
          series.getKey(),
          series.getValue().stream()
              .map(
                  design ->
                      new Chart.Point(
                          design.estimate().entries(), cellsPerEntry(design.estimate())))
              .toList(),
          colour,
          colour);
      colour++;
    }
    chart.save(file);
  }

  private static <T> Map<String, List<T>> grouped(List<T> items, Function<T, String> name) {
    return items.stream()
        .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
  }

  private static double cellsPerEntry(Estimate estimate) {
    return (double) estimate.geometry().cells() / estimate.entries();
  }
}
