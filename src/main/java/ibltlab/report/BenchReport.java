package ibltlab.report;

import ibltlab.regression.BenchmarkId;
import ibltlab.regression.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Summarises a run of this project's benchmarks. */
public final class BenchReport {
  private static final int MOST_SERIES = 10;
  private static final Set<String> HEADLINE =
      Set.of(
          "Table.insert",
          "Table.insertBulk",
          "Table.getHit",
          "Table.list",
          "Floor.update",
          "Fastutil.put",
          "Textbook.insert",
          "Textbook.drain");

  /**
   * Each ratio is the first benchmark's time over the second's, wherever their parameters agree.
   */
  private static final List<String> RATIOS =
      List.of(
          "Table.insertBulk / Floor.update",
          "Table.deleteBulk / Floor.update",
          "Table.insert / Floor.update",
          "Table.delete / Floor.update",
          "Table.insert / Fastutil.put",
          "Table.delete / Fastutil.remove",
          "Table.getHit / Fastutil.get",
          "Table.list / Table.insertBulk",
          "Table.drain / Table.insertBulk",
          "Textbook.insert / Table.insert",
          "Textbook.insert / TableSha1.insertBulk",
          "Textbook.drain / Table.drain",
          "Trials.table / Trials.sieve",
          "Sha1.bouncyCastle / Sha1.vector",
          "Sweep.textbook / Sweep.table",
          "Sweep.textbook / Sweep.sieve",
          "Sweep.table / Sweep.tableTwoThreads");

  private record Ratio(String name, Score above, Score below) {
    double value() {
      return above.nanoseconds() / below.nanoseconds();
    }

    double relativeError() {
      return Math.hypot(above.relativeError(), below.relativeError());
    }
  }

  private final List<Score> scores;

  /** Takes the scores of one run. */
  public BenchReport(List<Score> scores) {
    this.scores = scores;
  }

  /** Returns the times; for people, followed by the latencies and the ratios. */
  public String render(Format format) {
    List<Score> sampled = scores.stream().filter(score -> !score.percentiles().isEmpty()).toList();
    List<Score> timed =
        scores.stream()
            .filter(score -> !format.isForPeople() || score.percentiles().isEmpty())
            .toList();
    StringJoiner text = new StringJoiner("\n");
    if (!timed.isEmpty()) {
      text.add(
          named(timed)
              .column("ns_per_item", BenchReport::nanosecondsPerItem)
              .column("plus_minus_percent", score -> 100 * score.relativeError())
              .column("million_per_second", score -> 1000 / nanosecondsPerItem(score))
              .column("bytes_per_op", score -> bytes(score, format))
              .note(
                  "An item is an entry, a key or a trial; an op is one call of the benchmark, on n items if it has an n.")
              .note(
                  "All are estimates; the 95% interval comes from forks, and needs two. Allocation within JMH's own noise reads 0.")
              .render(format));
    }
    if (format.isForPeople() && !sampled.isEmpty()) {
      text.add(
          named(sampled)
              .column("p50_ns", score -> percentile(score, 50))
              .column("p99_ns", score -> percentile(score, 99))
              .column("p99.9_ns", score -> percentile(score, 99.9))
              .note(
                  "Percentiles of the sampled calls. Each includes the timer's own cost, which Timer.nothing measures.")
              .render(format));
    }
    List<Ratio> ratios = RATIOS.stream().flatMap(this::ratios).toList();
    if (format.isForPeople() && !ratios.isEmpty()) {
      text.add(
          Grid.of(ratios)
              .column("time over time", Ratio::name)
              .column("parameters", ratio -> ratio.above().id().parameterText())
              .column("ratio", Ratio::value)
              .column("plus_minus_percent", ratio -> 100 * ratio.relativeError())
              .render(format));
    }
    return text.toString();
  }

  private Stream<Ratio> ratios(String name) {
    String[] parts = name.split(" / ", 2);
    return called(parts[0])
        .flatMap(
            above ->
                called(parts[1])
                    .filter(below -> agree(above.id(), below.id()))
                    .map(below -> new Ratio(name, above, below)));
  }

  private Stream<Score> called(String name) {
    return scores.stream().filter(score -> score.id().shortName().equals(name));
  }

  private static boolean agree(BenchmarkId one, BenchmarkId other) {
    return one.mode().equals(other.mode())
        && one.parameters().entrySet().stream()
            .allMatch(
                entry ->
                    other
                        .parameters()
                        .getOrDefault(entry.getKey(), entry.getValue())
                        .equals(entry.getValue()));
  }

  /**
   * Draws the time an item against n, so that a flat line is a constant cost. With one n,
   * benchmarks stand side by side.
   */
  public void draw(Path file) throws IOException {
    List<Score> sized =
        scores.stream()
            .filter(
                score -> score.id().parameters().containsKey("n") && score.percentiles().isEmpty())
            .toList();
    List<Score> headline =
        sized.stream()
            .filter(
                score ->
                    HEADLINE.contains(score.id().shortName())
                        && score.id().parameters().getOrDefault("k", "3").equals("3"))
            .toList();
    List<Score> drawn =
        sized.isEmpty()
            ? scores
            : bySeries(sized).size() > MOST_SERIES && !headline.isEmpty() ? headline : sized;
    boolean bySize = drawn.stream().map(BenchReport::entries).distinct().count() > 1;
    Chart chart =
        new Chart(
            "Time per item (95% intervals over forks)",
            bySize ? "entries n" : "benchmark, in the legend's order", "nanoseconds", true);
    int colour = 0;
    for (Map.Entry<String, List<Score>> series :
        bySeries(drawn).entrySet().stream().limit(MOST_SERIES).toList()) {
      chart.joinedMarks(
          series.getKey(),
          series.getValue().stream()
              .map(
                  score -> {
                    double time = nanosecondsPerItem(score);
                    double spread =
                        Double.isNaN(score.relativeError()) ? 1 : 1 + score.relativeError();
                    return new Chart.Point(
                        bySize ? entries(score) : drawn.indexOf(score) + 1,
                        time,
                        time / spread,
                        time * spread);
                  })
              .toList(),
          colour++);
    }
    (bySize ? chart.logX() : chart).save(file);
  }

  private static Map<String, List<Score>> bySeries(List<Score> scores) {
    return scores.stream()
        .collect(
            Collectors.groupingBy(
                score ->
                    score.id().shortName()
                        + " "
                        + score.id().parameterText().replaceFirst(" ?\\bn=\\d+", ""),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  private static Grid.Builder<Score> named(List<Score> scores) {
    return Grid.of(scores)
        .column("benchmark", score -> score.id().shortName())
        .column("parameters", score -> score.id().parameterText());
  }

  private static double nanosecondsPerItem(Score score) {
    return score.nanoseconds()
        / (score.id().shortName().startsWith("Latency.") ? 1 : entries(score));
  }

  private static double entries(Score score) {
    return Double.parseDouble(score.id().parameters().getOrDefault("n", "1"));
  }

  private static double percentile(Score score, double percent) {
    return score.percentiles().getOrDefault(percent, Double.NaN);
  }

  private static double bytes(Score score, Format format) {
    Score.Allocation allocation = score.allocation();
    return allocation == null
        ? Double.NaN
        : format.isForPeople() && allocation.isNone() ? 0 : allocation.bytesPerOperation();
  }
}
