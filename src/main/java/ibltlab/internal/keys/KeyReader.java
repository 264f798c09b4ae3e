package ibltlab.internal.keys;

import ibltlab.report.Grid;
import ibltlab.simulation.KeyPool;
import ibltlab.table.Heap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a user's keys. Unless a format is given, it reads the file in every format that still fits,
 * and takes the narrowest that fits all of it: so 10 is sixteen if any other key has a hex letter.
 */
public final class KeyReader {
  /** The most keys in a file. */
  public static final int MAX_KEYS = 200_000_000;

  /** What a first line must say to be taken for the header of text keys. */
  private static final Pattern HEADER_WORD =
      Pattern.compile(
          "(?i)(.*[ _])?(keys?|ids?|uuids?|names?|hash(es)?|txid|values?|emails?|urls?|text)");

  private static final Pattern DAMAGED_NUMBER =
      Pattern.compile("[-+]?\\d[\\d.,'\\h]*[.,'\\h]\\d+([eE][-+]?\\d+)?|\\d[eE]\\+\\d+");
  private static final Pattern IP_ADDRESS = Pattern.compile("(\\d{1,3}\\.){3}\\d{1,3}");
  private static final Pattern SEPARATOR = Pattern.compile("[,;\t]");

  private final @Nullable Notation given;
  private final boolean mayHaveHeader;
  private final List<Reading> readings;
  private String first = "";
  private long firstLine;
  private long count;
  private long withSeparator;
  private long damagedNumbers;
  private String firstPrefixed = "";
  private String firstBareDigits = "";
  private String firstDamaged = "";

  /** The file, but for its first key, read in one format. */
  private static final class Reading {
    final Notation format;
    LongArrayList keys = new LongArrayList();
    long misfits;
    String firstMisfit = "";

    Reading(Notation format) {
      this.format = format;
    }

    void add(String text, long line) {
      if (!format.accepts(text)) {
        if (misfits++ == 0) {
          firstMisfit = at(line, text);
          keys = new LongArrayList();
        }
      } else if (misfits == 0) {
        keys.add(format.key(text));
      }
    }
  }

  private KeyReader(@Nullable Notation given, boolean mayHaveHeader) {
    this.given = given;
    this.mayHaveHeader = mayHaveHeader;
    this.readings =
        (given == null ? Stream.of(Notation.values()) : Stream.of(given))
            .map(Reading::new)
            .toList();
  }

  /**
   * Reads one key a line, or a CSV column.
   *
   * @param column the column's name, or null for whole lines
   * @param format the keys' format, or null to detect it
   * @param notes is told the format, any header skipped, and the repeats
   */
  public static KeyPool read(
      Path file, @Nullable String column, @Nullable Notation format, Consumer<String> notes)
      throws IOException {
    KeyReader reader = new KeyReader(format, column == null);
    try {
      KeyCells.read(file, column, reader::add);
      return reader.finish(note -> notes.accept(file + ": " + note));
    } catch (IllegalArgumentException e) {
      throw String.valueOf(e.getMessage()).startsWith(file.toString())
          ? e
          : new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private void add(String text, long line) {
    if (text.indexOf(0xfffd) >= 0 || text.indexOf(0) >= 0) {
      throw new IllegalArgumentException(
          "line " + line + " is not UTF-8 or UTF-16 text: save the file as UTF-8");
    }
    if (firstPrefixed.isEmpty() && text.regionMatches(true, 0, "0x", 0, 2)) {
      firstPrefixed = at(line, text);
    } else if (firstBareDigits.isEmpty() && text.length() > 1 && Notation.DECIMAL.accepts(text)) {
      firstBareDigits = at(line, text);
    }
    if (count++ == 0) {
      first = text;
      firstLine = line;
      return;
    }
    if (count > MAX_KEYS) {
      throw new IllegalArgumentException("it has more than " + MAX_KEYS + " keys");
    }
    if (Long.bitCount(count) == 1) {
      Heap.require(
          2
              * count
              * Long.BYTES
              * (1 + readings.stream().filter(reading -> reading.misfits == 0).count()),
          "reading over " + count + " keys");
    }
    for (Reading reading : readings) {
      reading.add(text, line);
    }
    // A thousand lines are enough to recognise a table, or numbers that a spreadsheet has
    // formatted.
    if (count <= 1000
        && DAMAGED_NUMBER.matcher(text).matches()
        && !IP_ADDRESS.matcher(text).matches()) {
      firstDamaged = damagedNumbers++ == 0 ? at(line, text) : firstDamaged;
    }
    withSeparator += count <= 1000 && SEPARATOR.matcher(text).find() ? 1 : 0;
  }

  private KeyPool finish(Consumer<String> notes) {
    if (count == 0) {
      throw new IllegalArgumentException("it has no keys");
    }
    // The first line may be a header, so it decides the format only if it looks like a number too.
    boolean firstIsNumber =
        first.chars().anyMatch(Character::isDigit) && Notation.HEX.accepts(first);
    Reading chosen =
        readings.stream()
            .filter(reading -> reading.misfits == 0)
            .filter(
                reading ->
                    given != null
                        || reading.format.accepts(first)
                        || (mayHaveHeader && count > 1 && !firstIsNumber))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        readings.get(0).firstMisfit
                            + " is not "
                            + Grid.rounded(readings.get(0).format)));
    if (given == null && chosen.format == Notation.TEXT) {
      refuseDoubtfulText();
    }
    if (given == null
        && chosen.format == Notation.HEX
        && !firstPrefixed.isEmpty()
        && !firstBareDigits.isEmpty()) {
      throw new IllegalArgumentException(
          firstPrefixed
              + " starts with 0x, but "
              + firstBareDigits
              + " could be decimal: write all keys one way, or give --key-format hex");
    }
    boolean isKey = chosen.format.accepts(first);
    if (!isKey && (!mayHaveHeader || firstIsNumber)) {
      throw new IllegalArgumentException(
          at(firstLine, first) + " is not " + Grid.rounded(chosen.format));
    } else if (!isKey
        || (mayHaveHeader
            && chosen.format == Notation.TEXT
            && HEADER_WORD.matcher(first).matches())) {
      notes.accept(at(firstLine, first) + " is skipped as a header");
    } else {
      chosen.keys.add(chosen.format.key(first));
    }
    KeyPool pool = new KeyPool(chosen.keys);
    notes.accept(
        pool.size()
            + " distinct keys, read as "
            + Grid.rounded(chosen.format)
            + "; "
            + pool.repeats()
            + " repeats dropped");
    return pool;
  }

  /** Reading numbers as text would hash away the very structure that an audit is looking for. */
  private void refuseDoubtfulText() {
    long sampled = Math.min(count, 1000) - 1;
    if (damagedNumbers > sampled / 2) {
      throw new IllegalArgumentException(
          firstDamaged
              + " is not a whole number in plain digits, and a spreadsheet may have rounded it: export the keys as text, or give --key-format text");
    }
    for (Reading reading : readings) {
      if (reading.format != Notation.TEXT
          && count > 1
          && 2 * reading.misfits < count
          && readings.stream()
              .noneMatch(
                  other -> other.format != Notation.TEXT && other.misfits < reading.misfits)) {
        throw new IllegalArgumentException(
            (reading.misfits == 0 ? at(firstLine, first) : reading.firstMisfit)
                + " is not "
                + Grid.rounded(reading.format)
                + ", as most keys are: correct it, or give --key-format text");
      }
    }
    if (mayHaveHeader && sampled > 0 && withSeparator >= sampled * 0.9) {
      throw new IllegalArgumentException(
          at(firstLine, first)
              + " starts a table: name its column with --keys-column, or give --key-format text");
    }
  }

  private static String at(long line, String text) {
    return "line " + line + " ('" + excerpt(text) + "')";
  }

  static String excerpt(String text) {
    return Grid.printable(text.length() > 60 ? text.substring(0, 60) + "..." : text);
  }
}
