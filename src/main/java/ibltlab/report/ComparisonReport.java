package ibltlab.report;

import ibltlab.regression.Change;
import ibltlab.regression.Gate;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Lays out the comparison of two benchmark runs. */
public final class ComparisonReport {
  private ComparisonReport() {}

  /** Returns the changes as text. */
  public static String render(List<Change> changes, Gate gate, Format format) {
    boolean brief = format.isForPeople();
    DoubleFunction<Object> percent =
        value ->
            brief && Double.isFinite(value) ? String.format(Locale.ROOT, "%+.1f%%", value) : value;
    return Grid.of(changes)
        .column(
            "benchmark", change -> (change.id().name() + " " + change.id().parameterText()).trim())
        .column("mode", change -> change.id().mode())
        .column("threads", change -> change.id().threads())
        .column("change", change -> percent.apply(change.percent()))
        .column("low", change -> percent.apply(change.low()))
        .column("high", change -> percent.apply(change.high()))
        .column("verdict", Change::verdict)
        .column("note", Change::note)
        .note(
            "Changes estimate the new score against the old: a rise is slower, except in mode thrpt.")
        .note(
            "The intervals come from "
                + (gate.fastest() ? "the forks' fastest iterations" : "forks")
                + ", and hold together with 95% confidence. The threshold is "
                + Grid.rounded(gate.thresholdPercent())
                + "%.")
        .render(format);
  }
}
