package ibltlab.cli;

import ibltlab.hash.Degrees;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Layout;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a key's cells lie. */
final class LayoutOptions {
  static final String DEGREES =
      "In place of -k: how many cells keys have, and what share of them, as in 2:0.15,3:0.85.";
  static final String NOT_BOTH = "give -k or --degrees, not both";

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description =
          "subtables (the default); or shared: k distinct cells anywhere in one array, of any m.")
  private @Nullable Layout layout;

  @Option(
      names = "--degrees",
      paramLabel = "D:W,...",
      description = DEGREES + " The layout is then shared.")
  private @Nullable String degrees;

  boolean isShared() {
    if (degrees != null && layout == Layout.SUBTABLES) {
      throw new IllegalArgumentException("--degrees needs the shared layout, not subtables");
    }
    return degrees != null || layout == Layout.SHARED;
  }

  /** Returns the degrees to run in a shared array. */
  List<Degrees> degrees(ShapeOptions shape) {
    List<Integer> hashCounts = shape.hashCounts();
    if (degrees == null && hashCounts.isEmpty()) {
      throw new IllegalArgumentException("Missing required option: give -k or --degrees");
    } else if (degrees != null && !hashCounts.isEmpty()) {
      throw new IllegalArgumentException(NOT_BOTH);
    }
    return degrees == null
        ? hashCounts.stream().map(Degrees::of).toList()
        : List.of(Degrees.parse(degrees));
  }

  /** Returns whether a stored experiment agrees with those flags that are given. */
  boolean allow(Experiment stored) {
    return ((layout == null && degrees == null) || isShared() == (stored.layout() == Layout.SHARED))
        && (degrees == null || Degrees.parse(degrees).equals(stored.degrees()));
  }
}
