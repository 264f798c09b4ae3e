package ibltlab.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import ibltlab.files.AtomicFiles;
import java.awt.AWTError;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;

/**
 * Writes charts as SVG or PNG. Text becomes outlines, so it looks the same everywhere and can never
 * be markup.
 */
public final class ChartFiles {
  /** What to tell someone whose machine cannot draw. */
  public static final String NO_FONTS =
      "charts need fonts, and Java finds none: install fontconfig and a font (on Debian or Ubuntu: "
          + "apt-get install fontconfig fonts-dejavu-core libfreetype6 libharfbuzz0b)";

  private static final int PIXELS_PER_POINT = 2;

  private ChartFiles() {}

  /** Returns whether this machine has what drawing text takes. */
  public static boolean canDraw() {
    try {
      return new TextLayout(
                  "m",
                  new Font(Font.SANS_SERIF, Font.PLAIN, 12),
                  new FontRenderContext(null, true, true))
              .getAdvance()
          > 0;
    } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
      return false;
    }
  }

  /**
   * Refuses a name that ends in neither .svg nor .png, a place that cannot be written, and a
   * machine without fonts.
   */
  public static void prepare(Path file) {
    if (!hasEnding(file, ".svg") && !hasEnding(file, ".png")) {
      throw new IllegalArgumentException("a chart's name must end in .svg or .png, unlike " + file);
    }
    if (!canDraw()) {
      throw new IllegalArgumentException(NO_FONTS);
    }
    AtomicFiles.prepare(file);
  }

  static void write(XYChart chart, int width, int height, Path file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (hasEnding(file, ".svg")) {
      VectorGraphics2D graphics = new VectorGraphics2D();
      chart.paint(graphics, width, height);
      new SVGProcessor()
          .getDocument(graphics.getCommands(), new PageSize(0, 0, width, height))
          .writeTo(bytes);
    } else {
      BufferedImage image =
          new BufferedImage(
              PIXELS_PER_POINT * width, PIXELS_PER_POINT * height, BufferedImage.TYPE_INT_RGB);
      Graphics2D graphics = image.createGraphics();
      graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
      chart.paint(graphics, width, height);
      ImageIO.write(image, "png", bytes);
    }
    AtomicFiles.write(file, bytes.toByteArray());
  }

  private static boolean hasEnding(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
