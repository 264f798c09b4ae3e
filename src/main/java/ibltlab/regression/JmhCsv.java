package ibltlab.regression;

import ibltlab.files.Sheet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Reads JMH's CSV and SCSV, which have a row for each benchmark and for each of its secondary
 * metrics, but no forks.
 */
final class JmhCsv {
  private static final String PARAMETER = "param:";

  private JmhCsv() {}

  static List<Score> parse(String text) {
    Sheet sheet = Sheet.parse(text, "benchmark", "mode");
    // The column's name has a number in it, so it varies with the locale.
    String error =
        sheet.columns().stream()
            .filter(column -> column.matches("(?i)score.error.*"))
            .findFirst()
            .orElse("Score Error");
    sheet.requireColumns(List.of("threads", "samples", "score", error, "unit"));
    Map<BenchmarkId, Sheet.Row> primary = new LinkedHashMap<>();
    Map<BenchmarkId, Map<String, Sheet.Row>> secondary = new HashMap<>();
    for (Sheet.Row row : sheet.rows()) {
      row.requireWhole();
      String[] nameAndMetric = row.get("benchmark").split(":", 2);
      BenchmarkId id = row.explain(() -> id(nameAndMetric[0], sheet, row));
      if (nameAndMetric.length == 2) {
        secondary
            .computeIfAbsent(id, absent -> new HashMap<>())
            .put(Score.metricName(nameAndMetric[1]), row);
      } else if (primary.put(id, row) != null) {
        throw row.problem(id.name() + " appears twice");
      }
    }
    return primary.entrySet().stream()
        .map(
            entry ->
                entry
                    .getValue()
                    .explain(
                        () ->
                            score(
                                entry.getKey(),
                                entry.getValue(),
                                error,
                                secondary.getOrDefault(entry.getKey(), Map.of()))))
        .toList();
  }

  private static BenchmarkId id(String name, Sheet sheet, Sheet.Row row) {
    Map<String, String> parameters = new HashMap<>();
    for (String column : sheet.columns()) {
      if (column.toLowerCase(Locale.ROOT).startsWith(PARAMETER) && !row.get(column).isEmpty()) {
        parameters.put(column.substring(PARAMETER.length()).trim(), row.get(column));
      }
    }
    return new BenchmarkId(name, row.get("mode"), parameters, (int) number(row, "threads"));
  }

  private static Score score(
      BenchmarkId id, Sheet.Row row, String errorColumn, Map<String, Sheet.Row> metrics) {
    double scale = Score.scale(id.mode(), row.get("unit"));
    long samples = (long) number(row, "samples");
    double error =
        samples < 3 || row.get(errorColumn).isEmpty()
            ? Double.NaN
            : scale
                * number(row, errorColumn)
                / TDistribution.of(samples - 1.0).inverseSurvivalProbability(0.0005);
    Sheet.Row bytes = metrics.get("gc.alloc.rate.norm");
    Sheet.Row rate = metrics.get("gc.alloc.rate");
    Score.Allocation allocation =
        bytes == null || Double.isNaN(number(bytes, "score"))
            ? null
            : new Score.Allocation(
                number(bytes, "score"), rate == null ? Double.NaN : number(rate, "score"));
    return new Score(
        id,
        scale * number(row, "score"),
        List.of(),
        List.of(),
        error,
        samples,
        Map.of(),
        allocation,
        "");
  }

  /** JMH writes no thousands separators, so a comma is a decimal comma. */
  private static double number(Sheet.Row row, String column) {
    String text = row.get(column);
    if (text.equalsIgnoreCase("NaN")) {
      return Double.NaN;
    }
    if (!text.matches("[-+]?\\d*[.,]?\\d+([eE][-+]?\\d+)?")) {
      throw new IllegalArgumentException(
          column + " is '" + text + "', which is not a plain number");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }
}
