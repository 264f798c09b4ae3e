package ibltlab.internal.keys;

import ibltlab.files.Sheet;
import ibltlab.files.TextFiles;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Takes the text of each key out of a file: its lines, or one column of it. */
final class KeyCells {
  private static final int LOOKAHEAD = 1 << 20;

  /** Receives each key's trimmed text, with its line counted from 1. */
  interface Sink {
    void accept(String text, long line);
  }

  private KeyCells() {}

  static void read(Path file, @Nullable String column, Sink sink) throws IOException {
    try (BufferedReader reader = TextFiles.open(file)) {
      if (column == null) {
        readLines(reader, sink);
      } else {
        readColumn(reader, column, sink);
      }
    } catch (EOFException | ZipException e) {
      throw TextFiles.damagedArchive(file, e);
    }
  }

  private static void readLines(BufferedReader reader, Sink sink) throws IOException {
    long line = 0;
    for (String text = reader.readLine(); text != null; text = reader.readLine()) {
      line++;
      String key = unquoted(Sheet.trim(text));
      if (!key.isEmpty()) {
        sink.accept(key, line);
      }
    }
  }

  private static String unquoted(String text) {
    boolean quoted =
        text.length() >= 2
            && (text.charAt(0) == '"' || text.charAt(0) == '\'')
            && text.charAt(text.length() - 1) == text.charAt(0);
    return quoted ? Sheet.trim(text.substring(1, text.length() - 1).replace("\"\"", "\"")) : text;
  }

  private static void readColumn(BufferedReader reader, String column, Sink sink)
      throws IOException {
    // The opening is read twice, without reopening the file, which may be a pipe.
    reader.mark(LOOKAHEAD + 1);
    char[] buffer = new char[LOOKAHEAD];
    String opening = new String(buffer, 0, Math.max(0, reader.read(buffer)));
    reader.reset();
    Sheet.Header header =
        Sheet.findHeader(opening.lines(), column)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no column '"
                            + column
                            + "'; the first line is: "
                            + KeyReader.excerpt(opening.lines().findFirst().orElse(""))));
    for (int skipped = 0; skipped <= header.line(); skipped++) {
      reader.readLine();
    }
    int position = header.indexOf(column);
    long line = header.line() + 2L;
    try (CSVParser parser = CSVParser.parse(reader, header.format())) {
      for (CSVRecord record : parser) {
        String key = position < record.size() ? Sheet.trim(record.get(position)) : "";
        if (record.size() > header.cells().size()
            && record.stream().skip(header.cells().size()).anyMatch(cell -> !cell.isBlank())) {
          throw new IllegalArgumentException(
              "line " + line + " has more cells than the header, so its columns may be shifted");
        } else if (key.isEmpty() && record.stream().anyMatch(cell -> !Sheet.trim(cell).isEmpty())) {
          throw new IllegalArgumentException(
              "line " + line + " has no value in the column '" + column + "'");
        } else if (!key.isEmpty() && !key.equals(header.cells().get(position))) {
          sink.accept(key, line);
        }
        line = header.line() + 2 + parser.getCurrentLineNumber();
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof EOFException || e.getCause() instanceof ZipException) {
        throw e.getCause();
      }
      throw new IllegalArgumentException("line " + line + " opens a quote that is never closed", e);
    }
  }
}
