package ibltlab.internal.paper;

import ibltlab.internal.text.Texts;
import ibltlab.report.ChartFiles;
import ibltlab.report.Format;
import ibltlab.report.Grid;
import ibltlab.report.ResultTable;
import ibltlab.report.Version;
import ibltlab.simulation.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Fills in the report on a run. */
final class PaperReport {
  private PaperReport() {}

  static String markdown(List<Result> results, long seed, String command, boolean drawn) {
    PaperClaims claims = new PaperClaims(results);
    ResultTable table = new ResultTable();
    List<Result> sweep = Paper.select(results, Paper.figure1());
    Map<String, String> parts = new HashMap<>();
    parts.put("command", Texts.markdown(command));
    parts.put("seed", String.valueOf(seed));
    parts.put(
        "trials",
        results.stream()
            .map(r -> String.valueOf(r.tally().trials()))
            .distinct()
            .collect(Collectors.joining(", ")));
    parts.put("version", Version.number());
    parts.put("jvm", Machine.jvm());
    parts.put("cpu", Machine.cpu());
    parts.put("intervals", String.valueOf(claims.intervals()));
    parts.put(
        "claims",
        Grid.of(claims.all())
            .column("claim", PaperClaims.Claim::text)
            .column("verdict", PaperClaims.Claim::verdict)
            .column("evidence", PaperClaims.Claim::evidence)
            .render(Format.MARKDOWN));
    parts.put("table1", PaperFigures.table1(Format.MARKDOWN));
    parts.put("results1", table.render(sweep, Format.MARKDOWN));
    parts.put(
        "results4", table.render(results.subList(sweep.size(), results.size()), Format.MARKDOWN));
    for (int i = 1; i <= PaperFigures.COUNT; i++) {
      parts.put(
          "figure" + i,
          (drawn
                  ? "![Figure " + i + "](figure" + i + ".png)\n\n[SVG](figure" + i + ".svg), "
                  : "Not drawn: " + ChartFiles.NO_FONTS + ".\n\n")
              + "[CSV](figure"
              + i
              + ".csv)");
    }
    return Pattern.compile("\\{\\{(\\w+)}}")
            .matcher(Texts.resource(Paper.class, "report-template.md"))
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        Objects.requireNonNull(parts.get(match.group(1))).stripTrailing()))
        + "\n";
  }
}
