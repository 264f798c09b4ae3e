package ibltlab.cli;

import ibltlab.report.ResultTable;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Result;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description = "Measure the failure rate by Monte Carlo trials.",
    footer = {
      "  iblt simulate -n 210 -k 3 -m 210:840:30 --trials 1e5",
      "  iblt simulate -n 100 -k 5 -m 300 --trials 1e10 --precision 0.05 --engine sieve --out floor.csv",
      "  iblt simulate -n 100 -k 4 -m 160 --checksum-bits 0:12:2 --trials 1e5"
    })
final class SimulateCommand extends SweepCommand {
  @Override
  public Integer call() throws IOException {
    Plan plan = plan();
    Optional<List<Result>> results = run(experiments.read(this::note), plan);
    results.ifPresent(all -> print(new ResultTable().render(all, format.value)));
    return results.isPresent() ? 0 : Main.INTERRUPTED;
  }
}
