package ibltlab.internal.paper;

import ibltlab.files.AtomicFiles;
import ibltlab.internal.chart.Chart;
import ibltlab.internal.text.Texts;
import ibltlab.report.ChartFiles;
import ibltlab.report.Format;
import ibltlab.report.Grid;
import ibltlab.report.ResultStore;
import ibltlab.report.ResultTable;
import ibltlab.report.Version;
import ibltlab.simulation.Inputs;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Result;
import ibltlab.simulation.Simulation;
import ibltlab.simulation.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the paper's experiments, and writes their table, figures and report to a folder. */
public final class PaperRun {
  /** The result file from which a run resumes. */
  private static final String TRIALS = "trials.csv";

  private static final String REPORT = "report.md";
  private static final int FIGURES = 4;

  private final Plan plan;
  private final Path folder;
  private final Simulation simulation;

  /**
   * Refuses a folder that cannot be written, or that has files of the same names from elsewhere.
   */
  public PaperRun(Plan plan, Path folder) {
    this.plan = plan;
    this.folder = folder;
    this.simulation = new Simulation(Paper.all(), plan, Inputs.NONE);
    List<Path> outputs =
        Stream.concat(
                Stream.of(REPORT, "table1.csv"),
                IntStream.rangeClosed(1, FIGURES)
                    .boxed()
                    .flatMap(
                        i ->
                            Stream.of("csv", "svg", "png")
                                .map(ending -> "figure" + i + "." + ending)))
            .map(folder::resolve)
            .toList();
    for (Path output : outputs) {
      if (Files.exists(output) && !Files.exists(folder.resolve(TRIALS))) {
        throw new IllegalArgumentException(
            output
                + " would be overwritten, but no run left a "
                + TRIALS
                + " beside it: choose another folder");
      }
      AtomicFiles.prepare(output);
    }
  }

  /** Returns the simulation, for watching its progress. */
  public Simulation simulation() {
    return simulation;
  }

  /**
   * Runs the trials that the folder lacks and, unless it is stopped first, writes everything.
   *
   * @param goOn as for {@link Simulation#run(Workers, BooleanSupplier)}
   * @param command is recorded in the report
   * @return the report, or nothing if the run was stopped
   */
  public Optional<Path> run(
      Workers workers, BooleanSupplier goOn, String command, Consumer<String> notes)
      throws IOException {
    try (ResultStore store = ResultStore.open(folder.resolve(TRIALS), notes)) {
      List<Result> results = store.run(simulation, workers, goOn);
      if (simulation.trialsLeft() > 0) {
        return Optional.empty();
      }
      PaperFigures figures = new PaperFigures(results);
      AtomicFiles.write(folder.resolve("table1.csv"), PaperFigures.table1(Format.CSV));
      List<String> data = figures.data();
      for (int i = 0; i < FIGURES; i++) {
        AtomicFiles.write(figure(i, "csv"), data.get(i));
      }
      boolean drawn = ChartFiles.canDraw();
      AtomicFiles.write(folder.resolve(REPORT), report(results, command, drawn));
      List<Chart> charts = drawn ? figures.charts() : List.of();
      for (int i = 0; i < FIGURES; i++) {
        for (String ending : List.of("svg", "png")) {
          if (drawn) {
            charts.get(i).save(figure(i, ending));
          } else {
            Files.deleteIfExists(figure(i, ending)); // It would show an earlier run.
          }
        }
      }
      if (!drawn) {
        notes.accept("the data and the report are written, but " + ChartFiles.NO_FONTS);
      }
      return Optional.of(folder.resolve(REPORT));
    }
  }

  private Path figure(int index, String ending) {
    return folder.resolve("figure" + (index + 1) + "." + ending);
  }

  private String report(List<Result> results, String command, boolean drawn) {
    PaperClaims claims = new PaperClaims(results);
    ResultTable table = new ResultTable();
    List<Result> sweep = Paper.select(results, Paper.figure1());
    Map<String, String> parts = new HashMap<>();
    parts.put("command", Texts.markdown(command));
    parts.put("seed", String.valueOf(plan.seed()));
    parts.put(
        "trials",
        results.stream()
            .map(r -> String.valueOf(r.tally().trials()))
            .distinct()
            .collect(Collectors.joining(", ")));
    parts.put("version", Version.number());
    parts.put("jvm", Machine.jvm());
    parts.put("cpu", Machine.cpu());
    parts.put("intervals", String.valueOf(claims.intervals()));
    parts.put(
        "claims",
        Grid.of(claims.all())
            .column("claim", PaperClaims.Claim::text)
            .column("verdict", PaperClaims.Claim::verdict)
            .column("evidence", PaperClaims.Claim::evidence)
            .render(Format.MARKDOWN));
    parts.put("table1", PaperFigures.table1(Format.MARKDOWN));
    parts.put("results1", table.render(sweep, Format.MARKDOWN));
    parts.put(
        "results4", table.render(results.subList(sweep.size(), results.size()), Format.MARKDOWN));
    for (int i = 1; i <= FIGURES; i++) {
      parts.put(
          "figure" + i,
          (drawn
                  ? "![Figure " + i + "](figure" + i + ".png)\n\n[SVG](figure" + i + ".svg), "
                  : "Not drawn: " + ChartFiles.NO_FONTS + ".\n\n")
              + "[CSV](figure"
              + i
              + ".csv)");
    }
    return Pattern.compile("\\{\\{(\\w+)}}")
            .matcher(Texts.resource(Paper.class, "report-template.md"))
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        Objects.requireNonNull(parts.get(match.group(1))).stripTrailing()))
        + "\n";
  }
}
