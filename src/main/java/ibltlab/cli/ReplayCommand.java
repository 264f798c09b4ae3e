package ibltlab.cli;

import ibltlab.report.AuditReport;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.StoppingSet;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    description = {
      "Rebuild one trial, and show the stopping set that listing leaves.",
      "It takes the flags of simulate, and ignores those that only say how to run."
    },
    footer = "  iblt replay -n 210 -k 3 -m 420 --trial 17     (a 'first failure' from simulate)")
final class ReplayCommand extends SweepCommand {
  @Option(
      names = "--trial",
      required = true,
      paramLabel = "T",
      description = "The trial's index, from 0.")
  private String trial = "";

  @Override
  public Integer call() throws IOException {
    long index = Numbers.whole("--trial", trial);
    ExperimentOptions.Sweep sweep = experiments.read(this::note);
    if (sweep.experiments().size() != 1) {
      throw new IllegalArgumentException(
          "replay takes one point, not a sweep of " + sweep.experiments().size());
    }
    Experiment experiment = sweep.experiments().get(0);
    StoppingSet set = StoppingSet.replay(experiment, plan().seed(), index, sweep.inputs());
    String outcome =
        "Trial "
            + index
            + " of "
            + experiment
            + (set.entries().isEmpty()
                ? " has no stopping set: it lists completely."
                : " fails: " + set.entries().size() + " entries are left.");
    if (experiments.isDifference()) {
      note("a short checksum can also fail a trial, by a false peel, which replay does not show");
    }
    if (format.value.isForPeople()) {
      print(
          outcome
              + "\n"
              + (set.entries().isEmpty() ? "" : "\n" + AuditReport.stoppingSet(set, format.value)));
    } else {
      note(outcome);
      print(AuditReport.stoppingSet(set, format.value));
    }
    return 0;
  }
}
