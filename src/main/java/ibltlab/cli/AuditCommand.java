package ibltlab.cli;

import ibltlab.report.AuditReport;
import ibltlab.report.Format;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Result;
import ibltlab.simulation.StoppingSet;
import ibltlab.sizing.Audit;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(
    name = "audit",
    description = {
      "Hold a hash, on a kind of keys, against ideal hashing.",
      "Exits 1 if it is worse. Without a limit of yours, a point ends at 200 failures or 1e9/n trials."
    },
    footer = {
      "  iblt audit -n 210 -k 4 -m 840 --hash double-hashing",
      "  iblt audit -n 210 -k 3 -m 420 --hash mix,siphash --keys sequential,strided,timestamps",
      "  iblt audit -n 210 -k 3 -m 420 --hash example.MyHash --jar my.jar --keys-file ids.txt"
    })
final class AuditCommand extends SweepCommand {
  private static final int ENOUGH_FAILURES = 200;
  private static final long DEFAULT_ENTRIES = 1_000_000_000;

  @Override
  public Integer call() throws IOException {
    if (experiments.isDifference()) {
      throw new IllegalArgumentException(
          "an audit is of a plain table: leave out --subtracted and --checksum-bits");
    }
    Plan plan = plan();
    ExperimentOptions.Sweep sweep = experiments.read(this::note);
    if (!hasLimit()) {
      int largest = sweep.experiments().stream().mapToInt(Experiment::entries).max().orElseThrow();
      plan =
          Plan.of(plan.seed(), DEFAULT_ENTRIES / largest)
              .withEngine(plan.engine())
              .withMaxFailures(ENOUGH_FAILURES);
    }
    Optional<List<Result>> results = run(sweep, plan);
    if (results.isEmpty()) {
      return Main.INTERRUPTED;
    }
    List<Audit> audits = Audit.of(results.get());
    print(AuditReport.audits(audits, format.value));
    List<Result> worse =
        audits.stream()
            .filter(audit -> audit.verdict() == Audit.Verdict.WORSE)
            .map(Audit::result)
            .toList();
    for (Result result : worse) {
      StoppingSet evidence = StoppingSet.smallOneOf(result, sweep.inputs());
      String text =
          "\nA stopping set of "
              + evidence.entries().size()
              + " entries in trial "
              + result.tally().firstFailure()
              + " of "
              + result.experiment()
              + ":\n\n";
      if (format.value.isForPeople()) {
        print(text + AuditReport.stoppingSet(evidence, format.value));
      } else {
        err().append(text).append(AuditReport.stoppingSet(evidence, Format.TABLE)).flush();
      }
    }
    return worse.isEmpty() ? 0 : Main.FINDING;
  }
}
