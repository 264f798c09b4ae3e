package ibltlab.cli;

import ibltlab.internal.summary.Shape;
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
  int run() throws IOException {
    double wanted = Numbers.fraction("--precision", precision);
    Estimator estimator = new Estimator(wanted, seed.value());
    Estimate.Method chosen = method == null ? null : method(method);
    List<Shape> shapes = shape.shapes(this::note);
    charts.forEach(ChartFiles::prepare);
    if (chosen == null || chosen == Estimate.Method.MONTE_CARLO) {
      shapes.forEach(point -> estimator.check(point.entries(), point.geometry()));
    }
    List<Estimate> estimates = new ArrayList<>();
    for (Shape point : shapes) {
      progress().update("estimating " + point, (double) estimates.size() / shapes.size());
      estimates.add(
          chosen == null
              ? estimator.estimate(point.entries(), point.geometry())
              : estimator.estimate(point.entries(), point.geometry(), chosen));
    }
    progress().start("drawing");
    print(SizingReport.estimates(estimates, format.value));
    for (int i = 0; i < shapes.size(); i++) {
      if (estimates.get(i).precision() > wanted) {
        note(
            "the precision of %s%% was not reached for %s: rely on low and high, which are wider"
                .formatted(Grid.rounded(100 * wanted), shapes.get(i)));
      }
    }
    for (Path chart : charts) {
      SizingReport.drawEstimates(estimates, chart);
    }
    return 0;
  }

  private static Estimate.Method method(String label) {
    return Arrays.stream(Estimate.Method.values())
        .filter(one -> one.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--method must be exact, bracket, monte-carlo or rare-event, not " + label));
  }
}
