package ibltlab.cli;

import ibltlab.report.TheoryTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "bound",
    description = "Compute proven bounds on the failure probability.",
    footer = "  iblt bound -n 100 -k 3:6 -m 120:600:60")
final class BoundCommand extends Subcommand {
  @Mixin private ShapeOptions shape;
  @Mixin private FormatOption format;

  @Override
  public Integer call() {
    print(TheoryTables.bounds(shape.entries(), shape.geometries(this::note), format.value));
    return 0;
  }
}
