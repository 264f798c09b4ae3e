package ibltlab.cli;

import ibltlab.report.Format;
import ibltlab.report.Reproduction;
import ibltlab.report.ResultTable;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reproduce",
    description = {
      "Run the paper's experiments; write its table, figures and a report.",
      "Running it again goes on from the trials that the folder holds."
    },
    footer = {"  iblt reproduce", "  iblt reproduce --trials 1e4 --out quick-look"})
final class ReproduceCommand extends Subcommand {
  @Mixin private TrialOptions trials;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write to. Default: results/latest.")
  private Path out = Path.of("results", "latest");

  @Override
  public Integer call() throws IOException {
    Plan plan = trials.plan();
    try (Workers workers = main.workers(trials.threads);
        Interruption interruption = new Interruption()) {
      Reproduction reproduction = new Reproduction(plan, out);
      Optional<Path> report;
      try (Progress progress = new Progress("trials", err())) {
        report =
            reproduction.run(
                workers,
                progress.watching(reproduction.simulation(), interruption),
                typed(),
                this::note);
      }
      if (report.isEmpty()) {
        print(new ResultTable().render(reproduction.simulation().results(), Format.TABLE));
        note("stopped, and saved in " + out + "; to go on, run it again: " + typed());
        return Main.INTERRUPTED;
      }
      print(report.get() + "\n");
      return 0;
    }
  }
}
