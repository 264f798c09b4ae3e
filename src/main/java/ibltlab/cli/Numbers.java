package ibltlab.cli;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** Reads counts, ranges and probabilities as people write them. Errors name the flag. */
final class Numbers {
  /** The most points in one command. */
  static final int MAX_POINTS = 10_000;

  private Numbers() {}

  /** Takes 1000000, 1e6 or 1_000_000. */
  static long whole(String flag, String text) {
    try {
      return decimal(flag, text).longValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          flag + " must be a whole number of at most 18 digits, not " + text, e);
    }
  }

  static int small(String flag, String text) {
    long value = whole(flag, text);
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          flag + " is " + (value < 0 ? "negative" : "too large") + ": " + text);
    }
    return (int) value;
  }

  /** Takes a value, a range from:to or from:to:step, or a comma-separated list of those. */
  static List<Integer> list(String flag, String text) {
    Set<Integer> values = new LinkedHashSet<>();
    for (String item : text.split(",", -1)) {
      String[] parts = item.split(":", -1);
      if (parts.length > 3 || item.matches("0\\d\\d")) {
        throw new IllegalArgumentException(
            flag
                + " takes a value (1000 or 1_000), a list (3,4,6) or a range (210:840:30), not "
                + text);
      }
      long from = small(flag, parts[0]);
      long to = parts.length > 1 ? small(flag, parts[1]) : from;
      long step = parts.length > 2 ? small(flag, parts[2]) : 1;
      if (to < from || step == 0) {
        throw new IllegalArgumentException(
            flag + ": the range " + item + (step == 0 ? " has a step of 0" : " runs backwards"));
      }
      requireFew(flag + " " + text, values.size() + (to - from) / step + 1);
      LongStream.iterate(from, value -> value <= to, value -> value + step)
          .forEach(value -> values.add((int) value));
    }
    return List.copyOf(values);
  }

  static void requireFew(String what, long points) {
    if (points > MAX_POINTS) {
      throw new IllegalArgumentException(
          what
              + " has "
              + points
              + " points, above the limit of "
              + MAX_POINTS
              + ": use a shorter range or a larger step");
    }
  }

  /** Takes 1e-9, 0.001, 1/240 or 5%. */
  static double fraction(String flag, String text) {
    if (text.endsWith("%")) {
      return decimal(flag, text.substring(0, text.length() - 1)).movePointLeft(2).doubleValue();
    }
    String[] parts = text.split("/", 2);
    return decimal(flag, parts[0]).doubleValue()
        / (parts.length == 2 ? decimal(flag, parts[1]).doubleValue() : 1);
  }

  private static BigDecimal decimal(String flag, String text) {
    String plain = text.trim().replace("_", "");
    if (!plain.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")) {
      throw new IllegalArgumentException(flag + " needs a number, not '" + text + "'");
    }
    return new BigDecimal(plain);
  }
}
