package ibltlab.cli;

import ibltlab.report.TheoryTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "threshold",
    description = "Compute the cells per entry that listing needs as n grows.",
    footer = "  iblt threshold -k 3:7")
final class ThresholdCommand extends Subcommand {
  @Option(
      names = {"-k", "--hashes"},
      paramLabel = "K",
      description = "Values of k. Default: 3:7.")
  private String hashes = "3:7";

  @Mixin private FormatOption format;

  @Override
  int run() {
    print(TheoryTables.thresholds(Numbers.list("-k", hashes), format.value));
    return 0;
  }
}
