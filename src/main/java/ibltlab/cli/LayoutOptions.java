package ibltlab.cli;

import ibltlab.hash.Degrees;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Layout;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
          "subtables (the default); shared: k distinct cells anywhere in one array, of any m; or rateless: the first m cells of a rateless table, without -k.")
  private @Nullable Layout layout;

  @Option(
      names = "--degrees",
      paramLabel = "D:W,...",
      description = DEGREES + " The layout is then shared.")
  private @Nullable String degrees;

  Layout layout() {
    if (degrees != null && layout != null && layout != Layout.SHARED) {
      throw new IllegalArgumentException(
          "--degrees needs the shared layout, not " + layout.label());
    }
    return Objects.requireNonNullElse(layout, degrees == null ? Layout.SUBTABLES : Layout.SHARED);
  }

  /** Returns the values of {@link Experiment#hash()} to run with one hash. */
  List<String> mappings(String hashName, ShapeOptions shape) {
    if (layout() == Layout.RATELESS && !shape.hashCounts().isEmpty()) {
      throw new IllegalArgumentException("a rateless table has no k: leave out -k");
    }
    return switch (layout()) {
      case SUBTABLES -> List.of(hashName);
      case SHARED ->
          degrees(shape).stream().map(some -> Experiment.inSharedArray(hashName, some)).toList();
      case RATELESS -> List.of(Experiment.inRateless(hashName));
    };
  }

  private List<Degrees> degrees(ShapeOptions shape) {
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
    return ((layout == null && degrees == null) || layout() == stored.layout())
        && (degrees == null || stored.degrees().equals(Optional.of(Degrees.parse(degrees))));
  }
}
