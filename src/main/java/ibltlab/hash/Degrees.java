package ibltlab.hash;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How many cells a key gets: the same number for all, or several numbers with a weight each. */
public final class Degrees {
  private static final Pattern PART = Pattern.compile("(\\d{1,9}):(-?\\d{0,9}\\.?\\d{1,18})");

  /** Room for three thirds, each written to six places. */
  private static final BigDecimal ROUNDING = new BigDecimal("1e-6");

  private final NavigableMap<Integer, BigDecimal> weights;
  private final double total;

  private Degrees(NavigableMap<Integer, BigDecimal> weights) {
    this.weights = weights;
    this.total = sum(weights).doubleValue();
    if (weights.firstKey() < 1 || weights.lastKey() > Geometry.MAX_HASHES) {
      int wrong = weights.firstKey() < 1 ? weights.firstKey() : weights.lastKey();
      throw new IllegalArgumentException(
          "a key must have from 1 to " + Geometry.MAX_HASHES + " cells, not " + wrong);
    }
  }

  /** Returns k cells for every key. */
  public static Degrees of(int hashes) {
    return new Degrees(new TreeMap<>(Map.of(hashes, BigDecimal.ONE)));
  }

  /**
   * Reads {@code 2:0.15,3:0.725,18:0.125}, with commas or spaces between the parts; or one number.
   *
   * @throws IllegalArgumentException unless the weights are 0 or more, and add up to 1
   */
  public static Degrees parse(String text) {
    if (text.matches("\\d{1,9}")) {
      return of(Integer.parseInt(text));
    }
    NavigableMap<Integer, BigDecimal> weights = new TreeMap<>();
    for (String part : text.strip().split("[,\\s\\h]+", -1)) {
      Matcher matcher = PART.matcher(part);
      if (!matcher.matches()) {
        throw new IllegalArgumentException(
            "degrees are written as 2:0.15,3:0.85, so '" + part + "' is not one of them");
      }
      BigDecimal weight = new BigDecimal(matcher.group(2)).stripTrailingZeros();
      if (weight.signum() < 0) {
        throw new IllegalArgumentException("the weight in " + part + " is negative");
      } else if (weights.put(Integer.valueOf(matcher.group(1)), weight) != null) {
        throw new IllegalArgumentException("the degree " + matcher.group(1) + " is given twice");
      }
    }
    if (sum(weights).subtract(BigDecimal.ONE).abs().compareTo(ROUNDING) > 0) {
      throw new IllegalArgumentException(
          "the weights of the degrees add up to " + sum(weights).toPlainString() + ", not 1");
    }
    weights.values().removeIf(weight -> weight.signum() == 0);
    return weights.size() == 1 ? of(weights.firstKey()) : new Degrees(weights);
  }

  private static BigDecimal sum(Map<Integer, BigDecimal> weights) {
    return weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns the degrees that occur, in rising order. */
  public List<Integer> values() {
    return List.copyOf(weights.keySet());
  }

  /** Returns the chance that a key has that many cells. */
  public double share(int degree) {
    return weights.getOrDefault(degree, BigDecimal.ZERO).doubleValue() / total;
  }

  /** Returns the most cells that a key has. */
  public int largest() {
    return weights.lastKey();
  }

  /** Returns the cells that a key has on average. */
  public double mean() {
    return weights.keySet().stream().mapToDouble(degree -> degree * share(degree)).sum();
  }

  /** Returns whether all keys have as many cells. */
  public boolean isRegular() {
    return weights.size() == 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Degrees degrees && weights.equals(degrees.weights);
  }

  @Override
  public int hashCode() {
    return weights.hashCode();
  }

  /** Returns what {@link #parse} reads, with spaces between the parts. */
  @Override
  public String toString() {
    return isRegular()
        ? String.valueOf(largest())
        : weights.entrySet().stream()
            .map(part -> part.getKey() + ":" + part.getValue().toPlainString())
            .collect(Collectors.joining(" "));
  }
}
