package ibltlab.regression;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JMH's JSON. */
final class JmhJson {
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private static final double OWN_KILOBYTES_AN_ITERATION = 4;

  private JmhJson() {}

  static List<Score> parse(String text) {
    JsonNode root;
    try {
      root = MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IllegalArgumentException("the JSON is cut off or damaged" + line, e);
    }
    if (!root.isArray()) {
      throw new IllegalArgumentException("this is not a JMH result, which is a JSON array");
    }
    return root.valueStream().map(JmhJson::score).toList();
  }

  private static Score score(JsonNode run) {
    Map<String, String> parameters = new HashMap<>();
    run.path("params").forEachEntry((name, value) -> parameters.put(name, value.asText()));
    BenchmarkId id =
        new BenchmarkId(
            required(run, "benchmark").asText(),
            required(run, "mode").asText(),
            parameters,
            run.path("threads").asInt(1));
    JsonNode metric = required(run, "primaryMetric");
    double scale = Score.scale(id.mode(), required(metric, "scoreUnit").asText());
    boolean histograms = metric.has("rawDataHistogram");
    List<Double> forks =
        metric
            .path(histograms ? "rawDataHistogram" : "rawData")
            .valueStream()
            .filter(fork -> !fork.isEmpty())
            .map(
                fork ->
                    scale
                        * (histograms
                            ? histogramMean(fork)
                            : fork.valueStream().mapToDouble(JmhJson::number).sum() / fork.size()))
            .toList();
    List<Double> bests =
        histograms
            ? forks
            : metric
                .path("rawData")
                .valueStream()
                .filter(fork -> !fork.isEmpty())
                .map(fork -> fork.valueStream().mapToDouble(JmhJson::number).summaryStatistics())
                .map(
                    range ->
                        scale
                            * (id.mode().equals(BenchmarkId.THROUGHPUT)
                                ? range.getMax()
                                : range.getMin()))
                .toList();
    Map<Double, Double> percentiles = new TreeMap<>();
    if (id.mode().equals("sample")) {
      metric
          .path("scorePercentiles")
          .forEachEntry(
              (percent, time) ->
                  percentiles.put(Double.valueOf(percent.replace(',', '.')), scale * number(time)));
    }
    String jvm =
        (run.path("vmName").asText()
                + " "
                + run.path("vmVersion").asText()
                + " (JDK "
                + run.path("jdkVersion").asText()
                + ")")
            .trim();
    double mean =
        forks.isEmpty() ? scale * number(required(metric, "score")) : Spread.of(forks).mean();
    return new Score(
        id,
        mean,
        forks,
        bests,
        Double.NaN,
        0,
        percentiles,
        allocation(run),
        run.has("jdkVersion") || run.has("vmVersion") ? jvm : "");
  }

  /** A fork is a list of iterations, each a list of [time, count]. */
  private static double histogramMean(JsonNode fork) {
    List<JsonNode> bins = fork.valueStream().flatMap(JsonNode::valueStream).toList();
    return bins.stream().mapToDouble(bin -> number(bin.path(0)) * number(bin.path(1))).sum()
        / bins.stream().mapToDouble(bin -> number(bin.path(1))).sum();
  }

  private static Score.@Nullable Allocation allocation(JsonNode run) {
    JsonNode metrics = run.path("secondaryMetrics");
    Map<String, Double> scores = new HashMap<>();
    metrics.forEachEntry(
        (label, metric) ->
            scores.put(Score.metricName(label), metric.path("score").asDouble(Double.NaN)));
    double bytes = scores.getOrDefault("gc.alloc.rate.norm", Double.NaN);
    // In an iteration of milliseconds, JMH's own few kilobytes would pass for a real rate.
    Matcher brief = Pattern.compile("(\\d+) ms").matcher(run.path("measurementTime").asText());
    double own =
        brief.matches()
            ? OWN_KILOBYTES_AN_ITERATION / Math.max(1, Double.parseDouble(brief.group(1)))
            : 0;
    double rate = Math.max(0, scores.getOrDefault("gc.alloc.rate", Double.NaN) - own);
    return Double.isNaN(bytes) ? null : new Score.Allocation(bytes, rate);
  }

  private static double number(JsonNode node) {
    try {
      return Double.parseDouble(node.asText());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + node.asText() + "' stands where a number should", e);
    }
  }

  private static JsonNode required(JsonNode node, String field) {
    if (!node.hasNonNull(field)) {
      throw new IllegalArgumentException(
          "this is not a JMH result: an entry has no '" + field + "'");
    }
    return node.get(field);
  }
}
