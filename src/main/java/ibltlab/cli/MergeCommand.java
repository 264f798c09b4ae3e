package ibltlab.cli;

import ibltlab.report.ResultFile;
import ibltlab.report.ResultStore;
import ibltlab.report.ResultTable;
import ibltlab.simulation.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Add up result files, counting every trial once.",
    footer = "  iblt merge shard-*.csv --out all.csv")
final class MergeCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Result files.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Also save the sum. Results that this file already holds are merged in.")
  private @Nullable Path out;

  @Mixin private FormatOption format;

  @Override
  int run() throws IOException {
    List<Result> merged;
    // The lock comes first, in case the output is also an input.
    try (ResultStore store = out == null ? null : ResultStore.open(out, this::note)) {
      List<Result> results = new ArrayList<>(ResultFile.readAll(files));
      results.addAll(store == null ? List.of() : store.stored());
      merged = Result.merge(results);
      if (store != null) {
        store.save(merged);
      }
    }
    print(new ResultTable().render(merged, format.value));
    merged.stream()
        .filter(result -> result.coverage().hasGaps())
        .findFirst()
        .ifPresent(
            result ->
                note(
                    "some shards are missing or unfinished: "
                        + result.experiment()
                        + " covers '"
                        + result.coverage()
                        + "'"));
    return 0;
  }
}
