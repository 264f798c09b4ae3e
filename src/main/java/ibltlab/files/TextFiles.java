package ibltlab.files;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The one place where input files are unpacked and decoded. */
public final class TextFiles {
  /** The most characters that {@link #read} takes. */
  public static final int MAX_CHARACTERS = 200_000_000;

  private static final int SNIFFED = 4;

  private TextFiles() {}

  /**
   * Opens plain or gzipped text in UTF-8, UTF-16 or UTF-32, without its byte-order mark. Bytes that
   * do not decode become U+FFFD, so that the caller can tell whether they matter.
   */
  public static BufferedReader open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + " is a folder, not a file");
    }
    PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file), SNIFFED);
    try {
      if (peek(in).startsWith("1f8b")) {
        in = new PushbackInputStream(new GZIPInputStream(in, 1 << 16), SNIFFED);
      }
      String start = peek(in);
      if (start.equals("504b0304") || start.equals("d0cf11e0")) {
        throw new IllegalArgumentException(
            file + " is a workbook or a zip archive: save it as CSV");
      }
      BufferedReader reader =
          new BufferedReader(new InputStreamReader(in, charset(start)), 1 << 16);
      do {
        reader.mark(1);
      } while (reader.read() == 0xfeff);
      reader.reset();
      return reader;
    } catch (IOException | IllegalArgumentException e) {
      in.close();
      throw e;
    }
  }

  /** Returns all that {@link #open} gives. */
  public static String read(Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 16];
    try (Reader reader = open(file)) {
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.length() + count > MAX_CHARACTERS) {
          throw new IllegalArgumentException(
              file + " is above the limit of 200 million characters");
        }
        text.append(buffer, 0, count);
      }
    } catch (EOFException | ZipException e) {
      throw damagedArchive(file, e);
    }
    return text.toString();
  }

  /** Returns the error for gzip data that ends early or does not unpack. */
  public static IllegalArgumentException damagedArchive(Path file, IOException cause) {
    return new IllegalArgumentException(file + ": the gzip data is cut off or damaged", cause);
  }

  private static String peek(PushbackInputStream in) throws IOException {
    byte[] start = in.readNBytes(SNIFFED);
    in.unread(start);
    return HexFormat.of().formatHex(start);
  }

  /** Without a mark, UTF-16 shows by the zero halves of its first two characters. */
  private static Charset charset(String start) {
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
    }
    if (start.matches("fffe.*|..00..00")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("feff.*|00..00..") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
