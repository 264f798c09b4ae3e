package ibltlab.cli;

import picocli.CommandLine.Option;

/** The {@code --seed} flag. */
final class SeedOption {
  @Option(names = "--seed", paramLabel = "SEED", description = "Any whole number. Default: 1.")
  private String text = "1";

  long value() {
    return Numbers.whole("--seed", text);
  }
}
