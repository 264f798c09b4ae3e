package ibltlab.internal.keys;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.UUID;

/** How the keys of a file are written. One format applies to the whole file. */
public enum Notation {
  /** Whole numbers; a negative one is taken in two's complement. */
  DECIMAL,
  /** Hexadecimal numbers, with or without {@code 0x}, in either case. */
  HEX,
  /** UUIDs with their hyphens, read as 32 hexadecimal digits. */
  UUID,
  /** Anything. */
  TEXT;

  private static final Hasher64 REDUCER = Hashing.xxh3_64();
  private static final int LONGEST_NUMBER = 2048;

  /** Returns whether the text is a key in this format. */
  boolean accepts(String text) {
    return switch (this) {
      case DECIMAL -> allDigits(text, text.startsWith("-") || text.startsWith("+") ? 1 : 0, 10);
      case HEX -> allDigits(text, hexStart(text), 16);
      case UUID -> text.length() >= 36 && isUuid(unbraced(text));
      case TEXT -> true;
    };
  }

  /**
   * Returns the key of an accepted text. A number that fits in 64 bits is itself. A longer one is
   * XXH3 of its lower-case hexadecimal digits without leading zeros, and text is XXH3 of its UTF-8
   * bytes.
   */
  long key(String text) {
    return switch (this) {
      case DECIMAL -> decimal(text);
      case HEX -> hex(text.substring(hexStart(text)));
      case UUID -> hex(unbraced(text).replace("-", ""));
      case TEXT -> REDUCER.hashBytesToLong(text.getBytes(StandardCharsets.UTF_8));
    };
  }

  private static long decimal(String text) {
    if (text.length() <= 18) {
      return Long.parseLong(text);
    }
    if (text.length() == 19 && Character.isDigit(text.charAt(0))) {
      return Long.parseUnsignedLong(text);
    }
    BigInteger number = new BigInteger(text);
    return number.bitLength() < (number.signum() < 0 ? 64 : 65)
        ? number.longValue()
        : TEXT.key(number.toString(16));
  }

  private static long hex(String digits) {
    int from = 0;
    while (from < digits.length() && digits.charAt(from) == '0') {
      from++;
    }
    return digits.length() - from <= 16
        ? HexFormat.fromHexDigitsToLong(digits, from, digits.length())
        : TEXT.key(digits.substring(from).toLowerCase(Locale.ROOT));
  }

  private static int hexStart(String text) {
    return text.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
  }

  private static String unbraced(String text) {
    return text.startsWith("{") && text.endsWith("}") ? text.substring(1, text.length() - 1) : text;
  }

  private static boolean isUuid(String text) {
    boolean valid = text.length() == 36;
    for (int i = 0; valid && i < text.length(); i++) {
      valid =
          (i == 8 || i == 13 || i == 18 || i == 23)
              ? text.charAt(i) == '-'
              : HexFormat.isHexDigit(text.charAt(i));
    }
    return valid;
  }

  private static boolean allDigits(String text, int from, int radix) {
    boolean valid = from < text.length() && text.length() <= LONGEST_NUMBER;
    for (int i = from; valid && i < text.length(); i++) {
      char c = text.charAt(i);
      valid = radix == 16 ? HexFormat.isHexDigit(c) : c >= '0' && c <= '9';
    }
    return valid;
  }
}
