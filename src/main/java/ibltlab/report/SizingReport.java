package ibltlab.report;

import ibltlab.internal.chart.SizingCharts;
import ibltlab.sizing.Estimate;
import ibltlab.table.Iblt;
import ibltlab.theory.Threshold;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Lays out and draws estimates and designs. */
public final class SizingReport {
  /**
   * A table that meets a target.
   *
   * @param target the failure probability asked for
   * @param estimate the table, and the evidence for it
   */
  public record Design(double target, Estimate estimate) {}

  private SizingReport() {}

  /** Returns estimates as text. */
  public static String estimates(List<Estimate> estimates, Format format) {
    Grid.Builder<Estimate> grid =
        ResultTable.shapes(estimates, Estimate::entries, Estimate::geometry);
    return withEstimate(grid, estimates, estimate -> estimate, "95% confidence")
        .column("cells_per_entry", SizingReport::cellsPerEntry)
        .column("threshold", estimate -> Threshold.cellsPerEntry(estimate.geometry().hashes()))
        .note("threshold: the cells per entry that this k needs as n grows; exact, up to rounding.")
        .render(format);
  }

  /** Returns designs as text. */
  public static String designs(List<Design> designs, Format format) {
    Grid.Builder<Design> grid =
        Grid.of(designs)
            .column("n", design -> design.estimate().entries())
            .column("target", Design::target)
            .column("k", design -> design.estimate().geometry().hashes())
            .column("m", design -> design.estimate().geometry().cells());
    return withEstimate(grid, designs, Design::estimate, "each end wrong about once in a million")
        .column(
            "bytes", design -> (long) design.estimate().geometry().cells() * Iblt.BYTES_PER_CELL)
        .render(format);
  }

  private static <T> Grid.Builder<T> withEstimate(
      Grid.Builder<T> grid, List<T> items, Function<T, Estimate> estimate, String confidence) {
    items.stream()
        .map(estimate)
        .map(Estimate::method)
        .distinct()
        .sorted()
        .forEach(
            method ->
                grid.note(
                    method.label()
                        + ": "
                        + switch (method) {
                          case EXACT -> "counted in integers.";
                          case BRACKET ->
                              "low and high are proven bounds, and the probability is their middle.";
                          case MONTE_CARLO -> "an estimate from plain trials (" + confidence + ").";
                          case RARE_EVENT ->
                              "an estimate from weighted particles (" + confidence + ").";
                        }));
    return grid.column("probability", estimate.andThen(Estimate::probability))
        .column("low", estimate.andThen(Estimate::low))
        .column("high", estimate.andThen(Estimate::high))
        .column("method", item -> estimate.apply(item).method().label());
  }

  /** Draws estimates against m, under the bound of the paper's Theorem 2. */
  public static void drawEstimates(List<Estimate> estimates, Path file) throws IOException {
    SizingCharts.drawEstimates(estimates, file);
  }

  /** Draws the cells an entry of the smallest tables against n, with a curve for each target. */
  public static void drawDesigns(List<Design> designs, Path file) throws IOException {
    SizingCharts.drawDesigns(designs, file);
  }

  private static double cellsPerEntry(Estimate estimate) {
    return (double) estimate.geometry().cells() / estimate.entries();
  }
}
