package ibltlab.cli;

import picocli.CommandLine.Option;

/** The {@code --threads} flag. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "COUNT",
      description = "Default: all cores. The counts do not depend on it.")
  int count = Runtime.getRuntime().availableProcessors();
}
