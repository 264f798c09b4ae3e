package ibltlab.internal.chart;

import ibltlab.report.Grid;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** An x-y chart fit to print. Series differ in shape or dash as well as in colour. */
public final class Chart {
  /** Okabe and Ito's palette, which colour-blind readers can tell apart, without its yellow. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000
  };

  /** The colour for a curve that all others are held against. */
  public static final int BLACK = 6;

  /** Half a pixel, as a fraction of the plot. */
  private static final double INVISIBLE = 0.001;

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.CROSS);
  private static final float[][] DASHES = {{1, 0}, {9, 5}, {2, 4}, {10, 4, 2, 4}};

  /**
   * A value with its interval. A value of 0 means that nothing was seen, and only the high end is
   * drawn.
   */
  public record Point(double x, double y, double low, double high) {
    /** A value without an interval. */
    public Point(double x, double y) {
      this(x, y, y, y);
    }
  }

  private final XYChart chart = new XYChart(900, 600);
  private final boolean logY;
  private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics places = new DoubleSummaryStatistics();
  private int legendRows;

  /** Starts an empty chart. */
  public Chart(String title, String xTitle, String yTitle, boolean logY) {
    this.logY = logY;
    chart.setTitle(Grid.printable(title));
    chart.setXAxisTitle(xTitle);
    chart.setYAxisTitle(yTitle);
    XYStyler style = chart.getStyler();
    Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    style.setYAxisLogarithmic(logY).setYAxisLogarithmicDecadeOnly(true).setLocale(Locale.ROOT);
    style
        .setAxisTitleFont(text)
        .setAxisTickLabelsFont(text)
        .setPlotGridLinesColor(new Color(0xe0e0e0))
        .setPlotGridLinesStroke(new BasicStroke(1));
    style
        .setChartBackgroundColor(Color.WHITE)
        .setChartTitleFont(text.deriveFont(Font.BOLD, 15))
        .setMarkerSize(7)
        .setChartPadding(14);
    style
        .setLegendFont(text.deriveFont(13f))
        .setLegendBorderColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendSeriesLineLength(40)
        .setLegendPadding(4);
    style.setXAxisDecimalPattern("0.##");
  }

  /** Makes the x axis logarithmic. */
  public Chart logX() {
    chart.getStyler().setXAxisLogarithmic(true);
    return this;
  }

  /** Makes the x axis run over the whole numbers up to the last, and labels them. */
  public Chart labelledX(int last, DoubleFunction<String> label) {
    XYStyler style = chart.getStyler();
    style.setXAxisMin(0.0).setXAxisMax((double) last);
    style.setXAxisTickMarkSpacingHint(chart.getWidth() / (last + 2));
    style.setxAxisTickLabelsFormattingFunction(label::apply);
    return this;
  }

  /** Draws a curve without marks, or a cross if it has one point. */
  public Chart line(String name, List<Point> points, int colour, int dash) {
    List<Point> visible = points.stream().filter(point -> point.y() > 0).toList();
    if (!visible.isEmpty()) {
      add(name, simplified(visible), colour, true)
          .setMarker(visible.size() == 1 ? SeriesMarkers.PLUS : SeriesMarkers.NONE)
          .setLineStyle(
              new BasicStroke(
                  1.6f,
                  BasicStroke.CAP_BUTT,
                  BasicStroke.JOIN_ROUND,
                  1,
                  dash % DASHES.length == 0 ? null : DASHES[dash % DASHES.length],
                  0));
    }
    return this;
  }

  /** XChart restarts the dashes at every point, so a curve keeps only the points that shape it. */
  private List<Point> simplified(List<Point> points) {
    List<Point> sorted = points.stream().sorted(Comparator.comparingDouble(Point::x)).toList();
    double[] xs = normalized(sorted, Point::x, chart.getStyler().isXAxisLogarithmic());
    double[] ys = normalized(sorted, Point::y, logY);
    List<Point> kept = new ArrayList<>(List.of(sorted.get(0)));
    int last = 0;
    for (int end = 2; end < xs.length; end++) {
      for (int i = last + 1; i < end; i++) {
        if (Line2D.ptSegDist(xs[last], ys[last], xs[end], ys[end], xs[i], ys[i]) > INVISIBLE) {
          last = end - 1;
          kept.add(sorted.get(last));
          break;
        }
      }
    }
    kept.addAll(sorted.subList(Math.max(1, xs.length - 1), xs.length));
    return kept;
  }

  private static double[] normalized(
      List<Point> points, ToDoubleFunction<Point> coordinate, boolean log) {
    double[] values =
        points.stream()
            .mapToDouble(coordinate)
            .map(value -> log ? Math.log(value) : value)
            .toArray();
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return Arrays.stream(values)
        .map(value -> (value - range.getMin()) / Math.max(1e-12, range.getMax() - range.getMin()))
        .toArray();
  }

  /**
   * Draws marks with their intervals, and a downward triangle at the high end where nothing was
   * seen.
   */
  public Chart marks(String name, List<Point> points, int colour) {
    List<Point> seen = points.stream().filter(point -> point.y() > 0).toList();
    List<Point> unseen =
        points.stream()
            .filter(point -> point.y() == 0 && point.high() > 0)
            .map(point -> new Point(point.x(), point.high()))
            .toList();
    for (Point point : seen) {
      if (point.high() > point.low()) {
        List<Point> bar =
            List.of(
                new Point(point.x(), point.low() > 0 ? point.low() : point.y()),
                new Point(point.x(), point.high()));
        add("interval", bar, colour, false)
            .setMarker(SeriesMarkers.NONE)
            .setLineStyle(new BasicStroke(1.2f));
      }
    }
    if (!seen.isEmpty()) {
      add(name, seen, colour, true)
          .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
          .setMarker(MARKERS.get(colour % MARKERS.size()));
    }
    if (!unseen.isEmpty()) {
      add(
              name.replace("(95% interval)", "(none seen: the 95% interval lies below this mark)"),
              unseen,
              colour,
              true)
          .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
          .setMarker(SeriesMarkers.TRIANGLE_DOWN);
    }
    return this;
  }

  /** Draws marks, joined by a thin line. */
  public Chart joinedMarks(String name, List<Point> points, int colour) {
    add("join", points, colour, false)
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(new BasicStroke(1));
    return marks(name, points, colour);
  }

  private XYSeries add(String name, List<Point> points, int colour, boolean inLegend) {
    List<Point> sorted = points.stream().sorted(Comparator.comparingDouble(Point::x)).toList();
    double[] xs = sorted.stream().mapToDouble(Point::x).toArray();
    double[] ys = sorted.stream().mapToDouble(Point::y).toArray();
    Arrays.stream(xs).forEach(places);
    Arrays.stream(ys).forEach(heights);
    XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), xs, ys);
    Color ink = new Color(COLOURS[colour % COLOURS.length]);
    series
        .setMarkerColor(ink)
        .setLineColor(ink)
        .setLabel(Grid.printable(name))
        .setShowInLegend(inLegend);
    legendRows += inLegend ? 1 : 0;
    return series;
  }

  /** Saves it as SVG or PNG, by the name's ending. */
  public void save(Path file) throws IOException {
    if (heights.getCount() == 0) {
      throw new IllegalArgumentException("there is nothing above 0 to draw in " + file);
    }
    if (logY) {
      double top = Math.pow(10, Math.ceil(Math.log10(heights.getMax()) - 1e-9));
      chart
          .getStyler()
          .setYAxisMax(top)
          .setYAxisMin(Math.min(top / 10, Math.pow(10, Math.floor(Math.log10(heights.getMin())))));
    }
    if (places.getMin() == places.getMax()) {
      chart.getStyler().setXAxisMin(places.getMin() * 0.9).setXAxisMax(places.getMax() * 1.1 + 0.1);
    }
    ChartWriter.write(chart, 900, 540 + 22 * legendRows, file);
  }
}
