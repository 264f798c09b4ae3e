package ibltlab.regression;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Runs JMH in a process of its own, on the benchmarks of any jar that contains JMH. */
public final class JmhLauncher {
  private static final int FEWEST_ITERATIONS = 5;
  private static final int MOST_ITERATIONS = 250;
  private static final double FORK_NANOSECONDS = 2e9;

  private final Consumer<String> log;

  /** Sends JMH's own output to {@code log}, line by line. */
  public JmhLauncher(Consumer<String> log) {
    this.log = log;
  }

  /** Refuses a file that is not a jar with JMH and benchmarks in it. */
  public static void requireBenchmarks(Path jar) throws IOException {
    try (JarFile contents = new JarFile(jar.toFile())) {
      if (contents.getEntry("META-INF/BenchmarkList") == null
          || contents.getEntry("org/openjdk/jmh/Main.class") == null) {
        throw new IllegalArgumentException(
            jar + " has no benchmarks: give the target/iblt.jar of the old build");
      }
    } catch (ZipException e) {
      throw new IllegalArgumentException(jar + " is not a jar", e);
    }
  }

  /**
   * Runs JMH once with the given arguments, and returns its JSON; that is empty if it measured
   * nothing, as with {@code -l}.
   */
  public String run(String classPath, List<String> arguments) throws IOException {
    Path result = Files.createTempFile("iblt-jmh", ".json");
    try {
      launch(
          classPath,
          Stream.concat(arguments.stream(), Stream.of("-rf", "json", "-rff", result.toString()))
              .toList(),
          log);
      String json = Files.readString(result);
      return json.isBlank() ? "" : withoutLocalPaths(json);
    } finally {
      Files.deleteIfExists(result);
    }
  }

  /**
   * The JSON of two builds that were measured together.
   *
   * @param oldJson the old build's results, with one entry for each fork
   * @param newJson the new build's, in the same order
   */
  public record Pair(String oldJson, String newJson) {}

  /**
   * Runs one fork of each build in turn, benchmark by benchmark and in the order old, new, new,
   * old, so that both meet the same noise.
   *
   * @param patterns select the benchmarks
   * @param options JMH's other options, without {@code -f}
   */
  public Pair alternate(
      String oldClassPath,
      String newClassPath,
      List<String> patterns,
      List<String> options,
      int forks)
      throws IOException {
    List<String> selection = Stream.concat(patterns.stream(), options.stream()).toList();
    List<String> classPaths = List.of(oldClassPath, newClassPath);
    List<Set<String>> offered =
        List.of(list(oldClassPath, selection), list(newClassPath, selection));
    if (Collections.disjoint(offered.get(0), offered.get(1))) {
      throw new IllegalArgumentException("the two builds have no selected benchmark in common");
    }
    List<ArrayNode> results =
        List.of(JmhJson.MAPPER.createArrayNode(), JmhJson.MAPPER.createArrayNode());
    for (String name : offered.stream().flatMap(Set::stream).distinct().toList()) {
      List<String> arguments = new ArrayList<>(List.of("^" + Pattern.quote(name) + "$", "-f", "1"));
      arguments.addAll(options);
      if (!options.contains("-i")) {
        int iterations =
            iterationsFor(classPaths.get(offered.get(1).contains(name) ? 1 : 0), arguments);
        arguments.addAll(List.of("-i", String.valueOf(iterations)));
      }
      boolean inBoth = offered.stream().allMatch(names -> names.contains(name));
      for (int turn = 0; turn < 2 * (inBoth ? forks : 1); turn++) {
        int side = (turn + 1) / 2 % 2;
        if (offered.get(side).contains(name)) {
          log.accept(
              "# "
                  + name
                  + ": fork "
                  + (turn / 2 + 1)
                  + " of the "
                  + (side == 0 ? "old" : "new")
                  + " build");
          // Allocation does not vary between forks, and measuring it slows brief iterations.
          boolean profile = turn < 2 && !options.contains("gc");
          List<String> all =
              Stream.concat(
                      arguments.stream(),
                      profile ? Stream.of("-prof", "gc") : Stream.<String>empty())
                  .toList();
          JmhJson.MAPPER.readTree(run(classPaths.get(side), all)).forEach(results.get(side)::add);
        }
      }
    }
    return new Pair(results.get(0).toPrettyString(), results.get(1).toPrettyString());
  }

  /**
   * Times a few iterations, to find how many fit in a fork: one lasts at least a call, which may be
   * long.
   */
  private static int iterationsFor(String classPath, List<String> arguments) throws IOException {
    List<Long> ends = new ArrayList<>();
    launch(
        classPath,
        Stream.concat(arguments.stream(), Stream.of("-i", "2")).toList(),
        line -> {
          if (line.matches("Iteration +\\d+: .*")) {
            ends.add(System.nanoTime());
          }
        });
    double each =
        IntStream.range(0, ends.size() / 2)
            .mapToLong(i -> ends.get(2 * i + 1) - ends.get(2 * i))
            .average()
            .orElse(0);
    return (int) Math.max(FEWEST_ITERATIONS, Math.min(MOST_ITERATIONS, FORK_NANOSECONDS / each));
  }

  private static Set<String> list(String classPath, List<String> selection) throws IOException {
    Set<String> names = new TreeSet<>();
    launch(classPath, Stream.concat(selection.stream(), Stream.of("-l")).toList(), names::add);
    names.removeIf(line -> !line.matches("[\\w$.]+\\.[\\w$]+"));
    return names;
  }

  /**
   * Results get committed and posted, so they name the JVM by version and not by where it is
   * installed.
   */
  private static String withoutLocalPaths(String json) throws IOException {
    JsonNode runs = JmhJson.MAPPER.readTree(json);
    runs.forEach(run -> ((ObjectNode) run).put("jvm", "java"));
    return runs.isEmpty() ? "" : runs.toPrettyString() + "\n";
  }

  private static void launch(String classPath, List<String> arguments, Consumer<String> output)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                "org.openjdk.jmh.Main"));
    command.addAll(arguments);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    Thread reaper = new Thread(() -> stop(process));
    Runtime.getRuntime().addShutdownHook(reaper);
    String complaint = "";
    try (BufferedReader lines = process.inputReader()) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        output.accept(line);
        boolean continues = complaint.endsWith(":");
        if (continues
            || (complaint.isEmpty()
                && line.matches("(?i).*(error|exception|no matching|unable).*"))) {
          complaint += " " + line.trim();
        }
      }
    }
    int status = process.onExit().join().exitValue();
    Runtime.getRuntime().removeShutdownHook(reaper);
    if (status != 0) {
      throw new IllegalArgumentException("JMH failed (exit " + status + "):" + complaint);
    }
  }

  /** A fork that outlived this program would hold a core and disturb the next run. */
  private static void stop(Process process) {
    List<ProcessHandle> forks = process.descendants().toList();
    process.destroy();
    forks.forEach(ProcessHandle::destroy);
  }
}
