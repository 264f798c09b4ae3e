package ibltlab.internal.chart;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import ibltlab.files.AtomicFiles;
import java.awt.Graphics2D;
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
final class ChartWriter {
  private static final int PIXELS_PER_POINT = 2;

  private ChartWriter() {}

  static void write(XYChart chart, int width, int height, Path file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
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
}
