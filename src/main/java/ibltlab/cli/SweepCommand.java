package ibltlab.cli;

import ibltlab.report.ResultStore;
import ibltlab.report.ResultTable;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Result;
import ibltlab.simulation.Shard;
import ibltlab.simulation.Simulation;
import ibltlab.simulation.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags of {@code simulate}, which {@code audit} and {@code replay} share, and the way a sweep
 * is run.
 */
abstract class SweepCommand extends Subcommand {
  @Mixin ExperimentOptions experiments;
  @Mixin TrialOptions trials;

  @Option(
      names = "--max-failures",
      paramLabel = "F",
      description = "End each point at this many failures.")
  private @Nullable String maxFailures;

  @Option(
      names = "--precision",
      paramLabel = "P",
      description =
          "End each point once its interval's half-width is this fraction of its rate, such as 0.05.")
  private @Nullable String precision;

  @Option(names = "--shard", paramLabel = "I/N", description = "Run share I of N, from 1 to N.")
  private @Nullable String shard;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Save to this CSV file every few seconds, going on from what it holds.")
  private @Nullable Path out;

  @Mixin FormatOption format;

  final boolean hasLimit() {
    return trials.hasTrials() || maxFailures != null || precision != null || shard != null;
  }

  final Plan plan() {
    Plan plan = trials.plan();
    plan =
        maxFailures == null
            ? plan
            : plan.withMaxFailures(Numbers.whole("--max-failures", maxFailures));
    plan =
        precision == null ? plan : plan.withPrecision(Numbers.fraction("--precision", precision));
    if (shard == null) {
      return plan;
    }
    String[] parts = shard.split("/", -1);
    if (parts.length != 2) {
      throw new IllegalArgumentException("--shard takes I/N, such as 3/8, not " + shard);
    }
    return plan.withShard(
        new Shard(Numbers.small("--shard", parts[0]), Numbers.small("--shard", parts[1])));
  }

  /** Runs the sweep. After Ctrl-C it prints what it has, and returns nothing. */
  final Optional<List<Result>> run(ExperimentOptions.Sweep sweep, Plan plan) throws IOException {
    Simulation simulation = new Simulation(sweep.experiments(), plan, sweep.inputs());
    try (Workers workers = main.workers(trials.threads);
        Interruption interruption = new Interruption()) {
      simulation.check(workers);
      List<Result> results;
      try (ResultStore store = out == null ? null : ResultStore.open(out, this::note);
          Progress progress = new Progress("trials", err())) {
        BooleanSupplier goOn = progress.watching(simulation, interruption);
        results =
            store == null ? simulation.run(workers, goOn) : store.run(simulation, workers, goOn);
      }
      if (simulation.trialsLeft() == 0) {
        return Optional.of(results);
      }
      print(new ResultTable().render(results, format.value));
      note(
          out == null
              ? "stopped; to be able to go on after a stop, run with --out FILE.csv"
              : "stopped, and saved to " + out + "; to go on, run it again: " + typed());
      return Optional.empty();
    }
  }
}
