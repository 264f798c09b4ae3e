package ibltlab.cli;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.report.KeyFile;
import ibltlab.report.KeyFormat;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Inputs;
import ibltlab.simulation.KeyKind;
import ibltlab.simulation.KeyPool;
import ibltlab.simulation.Plugin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what is measured. */
final class ExperimentOptions {
  @Mixin private ShapeOptions shape;

  @Option(
      names = "--hash",
      paramLabel = "HASH",
      description =
          "mix (the default), sha1, siphash, ss-avoiding, ss-avoiding-identity, murmur3-seeded or double-hashing, or a list of those; or your class, with --jar.")
  private String hashes = Hashes.MIX;

  @Option(
      names = "--jar",
      paramLabel = "FILE",
      description = "The jar with the class that --hash names.")
  private @Nullable Path jar;

  @Option(
      names = "--key-bits",
      paramLabel = "B",
      description = "Key width. Default: 64, or the widest that SS-avoiding hashing allows.")
  private @Nullable String keyBits;

  @Option(
      names = "--keys",
      paramLabel = "KIND",
      description =
          "distinct (the default; also called random), independent, sequential, strided or timestamps, or a list of those.")
  private @Nullable String keys;

  @Option(
      names = "--keys-file",
      paramLabel = "FILE",
      description = "Draw each trial's keys from this file, which has one a line.")
  private @Nullable Path keysFile;

  @Option(
      names = "--keys-column",
      paramLabel = "NAME",
      description = "Take the keys from this column of a CSV file.")
  private @Nullable String keysColumn;

  @Option(
      names = "--key-format",
      paramLabel = "FORMAT",
      description = "decimal, hex, uuid or text. Default: detected.")
  private @Nullable KeyFormat keyFormat;

  @Option(
      names = "--subtracted",
      paramLabel = "COUNT",
      description =
          "Run a difference, with this many of the n entries on the subtracted side. Default with --checksum-bits: half.")
  private @Nullable String subtracted;

  @Option(
      names = "--checksum-bits",
      paramLabel = "C",
      description =
          "Run a difference, with checksums of 0 to 64 bits. Default with --subtracted: 64.")
  private @Nullable String checksumBits;

  /** The experiments, and the files they refer to. */
  record Sweep(List<Experiment> experiments, Inputs inputs) {}

  boolean isDifference() {
    return subtracted != null || checksumBits != null;
  }

  Sweep read(Consumer<String> notes) throws IOException {
    List<Geometry> geometries = shape.geometries(notes);
    if (keysFile == null ? keysColumn != null || keyFormat != null : keys != null) {
      throw new IllegalArgumentException(
          keysFile == null
              ? "--keys-column and --key-format need --keys-file"
              : "give --keys or --keys-file, not both");
    }
    if (jar == null && hashes.contains(".")) {
      throw new IllegalArgumentException(
          "unknown hash '" + hashes + "': for a class of your own, give its jar with --jar");
    }
    Plugin plugin = jar == null ? null : Plugin.load(jar, hashes);
    KeyPool pool = keysFile == null ? null : KeyFile.read(keysFile, keysColumn, keyFormat, notes);
    List<String> keyLabels =
        pool != null
            ? List.of(pool.label())
            : words(keys == null ? KeyKind.DISTINCT.label() : keys).stream()
                .map(word -> word.equals("random") ? KeyKind.DISTINCT.label() : word)
                .toList();
    List<Experiment> experiments = new ArrayList<>();
    for (String hash : plugin == null ? words(hashes) : List.of(plugin.label())) {
      for (String keyLabel : keyLabels) {
        for (int n : shape.entries()) {
          geometries.forEach(geometry -> addExperiments(n, geometry, hash, keyLabel, experiments));
        }
      }
    }
    return new Sweep(experiments, new Inputs(plugin, pool));
  }

  private void addExperiments(
      int entries, Geometry geometry, String hash, String keyLabel, List<Experiment> experiments) {
    List<Integer> sides =
        subtracted == null ? List.of(entries / 2) : Numbers.list("--subtracted", subtracted);
    List<Integer> checksums =
        checksumBits == null ? List.of(Long.SIZE) : Numbers.list("--checksum-bits", checksumBits);
    List<Integer> widths =
        keyBits == null
            ? List.of(Experiment.defaultKeyBits(hash, geometry))
            : Numbers.list("--key-bits", keyBits);
    Numbers.requireFew(
        "the sweep", experiments.size() + (long) sides.size() * checksums.size() * widths.size());
    for (int width : widths) {
      for (int side : sides) {
        checksums.forEach(
            bits ->
                experiments.add(
                    new Experiment(
                        entries,
                        geometry,
                        hash,
                        width,
                        keyLabel,
                        isDifference() ? new Experiment.Split(side, bits) : null)));
      }
    }
  }

  private static List<String> words(String list) {
    return Arrays.stream(list.split(",", -1))
        .map(word -> word.trim().toLowerCase(Locale.ROOT))
        .toList();
  }
}
