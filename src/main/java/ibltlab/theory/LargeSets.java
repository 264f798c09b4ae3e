package ibltlab.theory;

import ibltlab.hash.Geometry;

/**
 * Tells, without visiting each, whether the union bound's later terms can be left out or make it
 * useless. It rests on Chernoff's bound q(i) &le; i! (e^r - r)^l / (r l)^i, which holds for any r.
 */
final class LargeSets {
  /** What the terms are found to be. */
  enum Sum {
    NEGLIGIBLE,
    ABOVE_ONE,
    UNKNOWN
  }

  private final double n;
  private final double k;
  private final double l;

  /** At least -log of the chance that no two entries share all cells, if n is under l^k / 2. */
  private final double twins;

  private LargeSets(int entries, Geometry geometry) {
    n = entries;
    k = geometry.hashes();
    l = geometry.subtableSize();
    twins = n * n / geometry.placements().doubleValue();
  }

  /** Judges the terms from a size on. They are negligible if they add up to less than given. */
  static Sum judge(int entries, Geometry geometry, int from, double logNegligible) {
    return entries > geometry.placements().doubleValue() / 2
        ? Sum.UNKNOWN
        : new LargeSets(entries, geometry).judge(from, logNegligible - Math.log(entries));
  }

  private Sum judge(int from, double logLimit) {
    // At an even size, each of the k + 1 bounds is too high by less than a factor of 8 sqrt(n).
    double surelyAboveOne = (k + 1) * Math.log(8 * Math.sqrt(n));
    Sum sum = Sum.NEGLIGIBLE;
    for (long size = from; size <= n; ) {
      double radius = SaddleContour.radiusWithMean(size / l);
      double log = logTerm((double) size, radius);
      if (log > surelyAboveOne && size % 2 == 0) {
        return Sum.ABOVE_ONE;
      }
      double room = logLimit - twins - log;
      sum = room >= 0 ? sum : Sum.UNKNOWN;
      size += room >= 0 ? 1 + sizesWithin(room, size, radius) : 1 + (long) Math.sqrt((double) size);
    }
    return sum;
  }

  private double logTerm(double i, double r) {
    double subsets = i * Math.log(n / i) - (i < n ? (n - i) * Math.log1p(-i / n) : 0);
    double factorial = i * Math.log(i) - i + Math.log(2 * Math.PI * i) / 2 + 1 / (12 * i);
    double cell = r > 1 ? r + Math.log1p(-r * Math.exp(-r)) : Math.log1p(Math.expm1(r) - r);
    return subsets + k * (factorial + l * cell - i * Math.log(r * l));
  }

  /** Returns how many further sizes surely add no more than the room to the log of the term. */
  private long sizesWithin(double room, long size, double r) {
    long more = size / 2;
    while (more > 0
        && more * (Math.log((n - size) / (size + 1)) + k * Math.log((size + more) / (r * l)))
            > room) {
      more /= 2;
    }
    return more;
  }
}
