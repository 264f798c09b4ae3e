package ibltlab.cli;

import ibltlab.report.Format;
import picocli.CommandLine.Option;

/** The {@code --format} flag. */
final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, json or markdown.")
  Format value = Format.TABLE;
}
