package ibltlab.internal.paper;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.internal.chart.Chart;
import ibltlab.internal.chart.ResultChart;
import ibltlab.internal.store.ResultColumns;
import ibltlab.report.Format;
import ibltlab.report.ResultPlot.Axis;
import ibltlab.report.TheoryTables;
import ibltlab.simulation.Interval;
import ibltlab.simulation.Result;
import ibltlab.simulation.Tally;
import ibltlab.theory.Bounds;
import ibltlab.theory.WideDouble;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's table and four figures, as data and as charts. */
final class PaperFigures {
  private static final String PROBABILITY = "probability that listing fails";
  private static final String CELLS = "cells m";
  private static final String BOUND = "Theorem 2's bound, cut off at 1";
  private static final String FIGURE_1_SETTINGS = "n=210, k=3, b=32, SHA-1";

  private final List<Result> sweep;
  private final List<Result> conventional;
  private final List<Result> avoiding;

  PaperFigures(List<Result> results) {
    sweep = Paper.select(results, Paper.figure1());
    conventional = Paper.select(results, Paper.figure4(Hashes.SHA1));
    avoiding = Paper.select(results, Paper.figure4(Hashes.SS_AVOIDING_IDENTITY));
  }

  static String table1(Format format) {
    List<Integer> range = IntStream.rangeClosed(1, Paper.TABLE_SIZE).boxed().toList();
    return TheoryTables.counts(range, range, format);
  }

  /** The CSV of figures 1 to 4. */
  List<String> data() {
    ResultColumns table = new ResultColumns();
    List<Geometry> shapes =
        Paper.FIGURE_2_HASHES.stream().flatMap(k -> Paper.figure2(k).stream()).toList();
    return List.of(
        table.csv(sweep),
        TheoryTables.bounds(List.of(Paper.FIGURE_2_ENTRIES), shapes, Format.CSV),
        table
            .grid(sweep)
            .column("size_2_share", r -> (double) r.tally().leftTwo() / r.tally().failures())
            .column("size_2_share_low", r -> pairShare(r).low())
            .column("size_2_share_high", r -> pairShare(r).high())
            .render(Format.CSV),
        table.csv(Stream.concat(conventional.stream(), avoiding.stream()).toList()));
  }

  /** The charts of figures 1 to 4. */
  List<Chart> charts() {
    return List.of(
        measuredAndBound("Figure 1. Measurement and bound: "), figure2(), figure3(), figure4());
  }

  private Chart measuredAndBound(String title) {
    return new Chart(title + FIGURE_1_SETTINGS, CELLS, PROBABILITY, true)
        .line(BOUND, curve(Paper.ENTRIES, Paper.HASHES, 210, 840, Bounds::union), Chart.BLACK, 0)
        .marks("measured (95% interval)", ResultChart.measured(sweep, Axis.M, Tally::failures), 0);
  }

  private static Chart figure2() {
    Chart chart =
        new Chart(
            "Figure 2. Theorem 2's bound, cut off at 1: n=100",
            CELLS,
            "upper bound on the " + PROBABILITY,
            true);
    for (int k : Paper.FIGURE_2_HASHES) {
      chart.line("k=" + k, curve(Paper.FIGURE_2_ENTRIES, k, 100, 600, Bounds::union), k - 3, k - 3);
    }
    return chart;
  }

  private Chart figure3() {
    List<Chart.Point> shares =
        sweep.stream()
            .filter(r -> r.tally().leftTwo() > 0)
            .map(
                r ->
                    new Chart.Point(
                        r.experiment().geometry().cells(),
                        (double) r.tally().leftTwo() / r.tally().failures(),
                        pairShare(r).low(),
                        pairShare(r).high()))
            .toList();
    return measuredAndBound("Figure 3. Stopping sets of size 2: ")
        .line("P2", curve(Paper.ENTRIES, Paper.HASHES, 210, 840, Bounds::p2), 1, 1)
        .marks("share of the failures that leave exactly 2 entries (95% interval)", shares, 2);
  }

  private Chart figure4() {
    return new Chart(
            "Figure 4. SS-avoiding hashing: n=210, k=3, b=3s, m=3 x 2^s, s=6 to 10",
            CELLS,
            PROBABILITY,
            true)
        .line(BOUND, curve(Paper.ENTRIES, Paper.HASHES, 192, 3072, Bounds::union), Chart.BLACK, 0)
        .line("P4", curve(Paper.ENTRIES, Paper.HASHES, 192, 3072, Bounds::p4), 1, 1)
        .marks(
            "SS-avoiding, identity (95% interval)",
            ResultChart.measured(avoiding, Axis.M, Tally::failures), 1)
        .marks(
            "SHA-1 (95% interval)", ResultChart.measured(conventional, Axis.M, Tally::failures), 0);
  }

  private static Interval pairShare(Result result) {
    return Interval.clopperPearson(result.tally().leftTwo(), result.tally().failures(), 0.025);
  }

  private static List<Chart.Point> curve(
      int entries, int hashes, int from, int to, BiFunction<Integer, Geometry, WideDouble> value) {
    return IntStream.rangeClosed(from / hashes, to / hashes)
        .mapToObj(
            l ->
                new Chart.Point(
                    hashes * l,
                    value.apply(entries, new Geometry(hashes, hashes * l)).asProbability()))
        .toList();
  }
}
