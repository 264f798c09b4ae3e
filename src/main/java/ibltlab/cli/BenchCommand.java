package ibltlab.cli;

import ibltlab.files.AtomicFiles;
import ibltlab.regression.Gate;
import ibltlab.regression.JmhLauncher;
import ibltlab.regression.JmhResults;
import ibltlab.report.BenchReport;
import ibltlab.report.ChartFiles;
import ibltlab.report.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    description = {
      "Run the JMH benchmarks, or race this build against another.",
      "JMH's own options, such as -f, -p, -prof and -l, pass through."
    },
    footer = {
      "  iblt bench --quick",
      "  iblt bench 'Table.insert' -n 1e7 -prof stack",
      "  iblt bench --against old/iblt.jar 'Table.insertBulk' -n 1e4 --format markdown"
    })
final class BenchCommand extends GateCommand {
  private static final int RACE_FORKS = 12;
  private static final int QUICK_RACE_FORKS = 5;

  @Option(
      names = "--quick",
      description = "One short fork of each benchmark at one size: about a minute.")
  private boolean quick;

  @Option(
      names = {"-n", "--entries"},
      paramLabel = "N",
      description = "The sizes to run, such as 1e7. Default: 210, 1e4 and 1e6.")
  private @Nullable String entries;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "JMH's JSON; the summary and chart go beside it. Default: results/latest/bench.json.")
  private Path out = Path.of("results", "latest", "bench.json");

  @Option(
      names = "--against",
      paramLabel = "JAR",
      description = "An older target/iblt.jar. Exits 1 on a regression.")
  private @Nullable Path against;

  @Parameters(
      paramLabel = "PATTERN",
      description = "Regular expressions that select benchmarks, and JMH's options.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    JmhArguments jmh = new JmhArguments(arguments);
    String classPath = System.getProperty("java.class.path");
    if (jmh.onlyLists()) {
      new JmhLauncher(line -> print(line + "\n")).run(classPath, arguments);
      return 0;
    }
    if (Files.isRegularFile(out) && Files.size(out) > 0) {
      JmhResults.read(out); // Refuses to overwrite anything but earlier results.
    }
    for (String ending : against == null ? List.of(".md", ".svg", ".png") : List.of("-old.json")) {
      if (Files.exists(beside(ending)) && !Files.exists(out)) {
        throw new IllegalArgumentException(
            beside(ending) + " would be overwritten: choose another --out");
      }
    }
    AtomicFiles.prepare(out);
    if (entries != null || quick) {
      jmh.parameterByDefault(
          "n",
          Numbers.list("-n", entries == null ? "10000" : entries).stream()
              .map(String::valueOf)
              .collect(Collectors.joining(",")));
    }
    if (quick) {
      jmh.parameterByDefault("k", "3");
      jmh.parameterByDefault("m", "840");
    }
    jmh.byDefault("-foe", "true");
    JmhLauncher launcher = new JmhLauncher(this::showProgress);
    return against == null
        ? measure(launcher, classPath, jmh)
        : race(launcher, against, classPath, jmh);
  }

  private int measure(JmhLauncher launcher, String classPath, JmhArguments jmh) throws IOException {
    if (quick) {
      jmh.byDefault("-f", "1", "-wi", "3", "-w", "150ms", "-i", "2", "-r", "150ms");
    }
    jmh.measureAllocation();
    boolean withTimer = jmh.patterns().stream().anyMatch(pattern -> pattern.contains("Latency"));
    String json =
        launcher.run(
            classPath,
            Stream.of(
                    jmh.patterns(), withTimer ? List.of("Timer") : List.<String>of(), jmh.options())
                .flatMap(List::stream)
                .toList());
    if (json.isEmpty()) {
      throw new IllegalArgumentException("JMH measured nothing");
    }
    AtomicFiles.write(out, json);
    BenchReport report = new BenchReport(JmhResults.read(out));
    print(report.render(format.value));
    AtomicFiles.write(beside(".md"), report.render(Format.MARKDOWN));
    if (ChartFiles.canDraw()) {
      report.draw(beside(".svg"));
      report.draw(beside(".png"));
    } else {
      note(ChartFiles.NO_FONTS);
    }
    note("wrote " + out + ", with its summary and chart beside it");
    return 0;
  }

  private int race(JmhLauncher launcher, Path oldJar, String classPath, JmhArguments jmh)
      throws IOException {
    Gate gate = gate(true, 0);
    JmhLauncher.requireBenchmarks(oldJar);
    // Among many brief iterations, some meet a quiet machine.
    jmh.byDefault("-wi", "1", "-w", "300ms", "-r", "1ms");
    int forks = jmh.takeForks(quick ? QUICK_RACE_FORKS : RACE_FORKS);
    if (forks < 1) {
      throw new IllegalArgumentException("--against needs at least one fork");
    }
    JmhLauncher.Pair pair =
        launcher.alternate(oldJar.toString(), classPath, jmh.patterns(), jmh.options(), forks);
    AtomicFiles.write(beside("-old.json"), pair.oldJson());
    AtomicFiles.write(out, pair.newJson());
    note("wrote " + beside("-old.json") + " and " + out);
    return judge(gate, beside("-old.json"), out);
  }

  /** JMH's own output is long, but a profiler's findings exist nowhere else. */
  private void showProgress(String line) {
    boolean profiling =
        arguments.stream()
            .anyMatch(argument -> argument.startsWith("-prof") || argument.equals("-v"));
    String worthShowing =
        against == null ? "# (Benchmark|Parameters|Run progress): .*" : "# \\S+: fork .*";
    if (profiling || line.matches(worthShowing)) {
      err().println(line);
    }
  }

  private Path beside(String ending) {
    return out.resolveSibling(
        out.getFileName().toString().replaceFirst("(?i)\\.json$", "") + ending);
  }
}
