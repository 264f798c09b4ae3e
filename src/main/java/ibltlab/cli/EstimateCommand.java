package ibltlab.cli;

import ibltlab.hash.Geometry;
import ibltlab.report.ChartFiles;
import ibltlab.report.Grid;
import ibltlab.report.SizingReport;
import ibltlab.sizing.Estimate;
import ibltlab.sizing.Estimator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "estimate",
    description = "Find the true failure probability of a table, at any depth.",
    footer = {
      "  iblt estimate -n 500 -k 7 -m 980",
      "  iblt estimate -n 100 -k 3:6 -m 120:600:60 --chart curves.png"
    })
final class EstimateCommand extends Subcommand {
  @Mixin private ShapeOptions shape;

  @Option(
      names = "--precision",
      paramLabel = "P",
      description = "The interval's half-width, as a fraction of the probability. Default: 0.1.")
  private String precision = "0.1";

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "exact, bracket, monte-carlo or rare-event. Default: the cheapest that is precise enough.")
  private @Nullable String method;

  @Mixin private SeedOption seed;

  @Option(
      names = "--chart",
      paramLabel = "FILE",
      description = "Also draw the curves, as .svg or .png. May be repeated.")
  private List<Path> charts = new ArrayList<>();

  @Mixin private FormatOption format;

  @Override
  public Integer call() throws IOException {
    double wanted = Numbers.fraction("--precision", precision);
    Estimator estimator = new Estimator(wanted, seed.value());
    Estimate.Method chosen =
        method == null
            ? null
            : Arrays.stream(Estimate.Method.values())
                .filter(one -> one.label().equals(method))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "--method must be exact, bracket, monte-carlo or rare-event, not "
                                + method));
    List<Geometry> geometries = shape.geometries(this::note);
    List<Integer> entries = shape.entries();
    charts.forEach(ChartFiles::prepare);
    List<Estimate> estimates = new ArrayList<>();
    try (Progress progress = new Progress("points", err())) {
      for (int n : entries) {
        for (Geometry geometry : geometries) {
          progress.update(estimates.size(), entries.size() * geometries.size() - estimates.size());
          estimates.add(
              chosen == null
                  ? estimator.estimate(n, geometry)
                  : estimator.estimate(n, geometry, chosen));
        }
      }
    }
    print(SizingReport.estimates(estimates, format.value));
    estimates.stream()
        .filter(estimate -> estimate.precision() > wanted)
        .forEach(
            estimate ->
                note(
                    "the precision of "
                        + Grid.rounded(100 * wanted)
                        + "% was not reached for n="
                        + estimate.entries()
                        + ", k="
                        + estimate.geometry().hashes()
                        + ", m="
                        + estimate.geometry().cells()
                        + ": rely on low and high, which are wider"));
    for (Path chart : charts) {
      SizingReport.drawEstimates(estimates, chart);
    }
    return 0;
  }
}
