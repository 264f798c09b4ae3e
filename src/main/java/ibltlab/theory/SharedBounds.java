package ibltlab.theory;

import ibltlab.hash.Degrees;
import java.math.BigInteger;

/**
 * What is proven of one shared array of m cells, in which each key draws its degree and then that
 * many distinct cells. The paper's upper bound does not apply to it.
 */
public final class SharedBounds {
  private SharedBounds() {}

  /** Returns P2, the expected number of pairs of entries that have the same cells. */
  public static WideDouble p2(int entries, int cells, Degrees degrees) {
    Bounds.checkEntries(entries);
    return alike(2, cells, degrees).times(entries * (entries - 1.0) / 2);
  }

  /**
   * Returns a lower bound on failure: the probability that there is such a pair, or with several
   * degrees, the Chung-Erd&#337;s bound on that.
   */
  public static WideDouble lower(int entries, int cells, Degrees degrees) {
    if (degrees.isRegular()) {
      return Bounds.birthday(entries, subsets(cells, degrees.largest()));
    }
    return chungErdos(entries, alike(2, cells, degrees), alike(3, cells, degrees));
  }

  /**
   * Bounds the chance of any such pair, from the chances that a given pair and triple are alike.
   */
  static WideDouble chungErdos(int entries, WideDouble pair, WideDouble triple) {
    Bounds.checkEntries(entries);
    // Given one such pair, these are the others expected: apart from it, and sharing an entry.
    double rest = Math.max(0, entries - 2.0);
    double apart = pair.doubleValue() * rest * (rest - 1) / 2;
    double sharing = 2 * rest * triple.over(pair).doubleValue();
    return pair.times(entries * (entries - 1.0) / 2).times(1 / (1 + apart + sharing));
  }

  /** The chance that so many given entries all have the same cells. */
  private static WideDouble alike(int count, int cells, Degrees degrees) {
    WideDouble sum = WideDouble.ZERO;
    for (int degree : degrees.values()) {
      WideDouble choices = WideDouble.of(subsets(cells, degree)).pow(count - 1);
      sum = sum.plus(WideDouble.of(degrees.share(degree)).pow(count).over(choices));
    }
    return sum;
  }

  private static BigInteger subsets(int cells, int degree) {
    if (degree > cells) {
      throw new IllegalArgumentException(
          "a key cannot have " + degree + " distinct cells of m=" + cells);
    }
    BigInteger count = BigInteger.ONE;
    for (int i = 0; i < degree; i++) {
      count = count.multiply(BigInteger.valueOf(cells - i)).divide(BigInteger.valueOf(i + 1L));
    }
    return count;
  }
}
