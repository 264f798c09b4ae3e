package ibltlab.cli;

import ibltlab.regression.Change;
import ibltlab.regression.Gate;
import ibltlab.regression.JmhResults;
import ibltlab.regression.Score;
import ibltlab.report.ComparisonReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code compare} and {@code bench --against} share: judging two runs, and saying so. */
abstract class GateCommand extends Subcommand {
  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      description = "The smallest change that counts: 5%% (the default), 5 or 0.05.")
  private String threshold = "5%";

  @Mixin FormatOption format;

  final Gate gate(boolean fastest, int declaredForks) {
    double value = Numbers.fraction("--threshold", threshold);
    return new Gate(
        threshold.endsWith("%") || value < 1 ? 100 * value : value, fastest, declaredForks);
  }

  final int judge(Gate gate, Path oldFile, Path newFile) throws IOException {
    List<Score> oldRun = JmhResults.read(oldFile);
    List<Score> newRun = JmhResults.read(newFile);
    List<Change> changes = gate.compare(oldRun, newRun);
    Gate.jvmWarning(oldRun, newRun).ifPresent(warning -> note("warning: " + warning));
    print(ComparisonReport.render(changes, gate, format.value));
    return changes.stream().anyMatch(change -> change.verdict() == Change.Verdict.REGRESSION)
        ? Main.FINDING
        : 0;
  }
}
