package ibltlab.cli;

import ibltlab.hash.Geometry;
import ibltlab.theory.Bounds;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The flags for n, k and m. */
final class ShapeOptions {
  @Option(
      names = {"-n", "--entries"},
      required = true,
      paramLabel = "N",
      description =
          "Entries. Like -k and -m, it takes a value, a list (3,4,6) or a range (210:840:30).")
  private String entries = "";

  @Option(
      names = {"-k", "--hashes"},
      required = true,
      paramLabel = "K",
      description = "Hash functions, from 1 to 64.")
  private String hashes = "";

  @Option(
      names = {"-m", "--cells"},
      required = true,
      paramLabel = "M",
      description = "Cells in all; rounded up to a multiple of k.")
  private String cells = "";

  List<Integer> entries() {
    List<Integer> values = Numbers.list("-n", entries);
    values.forEach(Bounds::checkEntries);
    return values;
  }

  List<Geometry> geometries(Consumer<String> notes) {
    List<Integer> hashCounts = Numbers.list("-k", hashes);
    List<Integer> cellCounts = Numbers.list("-m", cells);
    Numbers.requireFew(
        "the sweep", (long) entries().size() * hashCounts.size() * cellCounts.size());
    Set<Geometry> geometries = new LinkedHashSet<>();
    List<String> rounded = new ArrayList<>();
    for (int k : hashCounts) {
      for (int m : cellCounts) {
        Geometry geometry = Geometry.atLeast(k, m);
        geometries.add(geometry);
        if (geometry.cells() != m) {
          rounded.add(
              "m=" + m + " is rounded up to " + geometry.cells() + ", a multiple of k=" + k);
        }
      }
    }
    if (!rounded.isEmpty()) {
      notes.accept(
          rounded.get(0)
              + (rounded.size() > 1 ? " (and so are " + (rounded.size() - 1) + " more)" : ""));
    }
    return List.copyOf(geometries);
  }
}
