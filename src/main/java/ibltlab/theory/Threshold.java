package ibltlab.theory;

/** The cells an entry above which listing succeeds, and below which it fails, as n grows. */
public final class Threshold {
  private Threshold() {}

  /**
   * Returns the asymptotic m/n for k subtables. For k = 1 it is infinite. For k = 2 it is 2, but
   * above it the failure probability tends to a constant, not to 0.
   */
  public static double cellsPerEntry(int hashes) {
    if (hashes < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + hashes);
    }
    if (hashes <= 2) {
      return hashes == 1 ? Double.POSITIVE_INFINITY : 2;
    }
    // The ratio is the maximum of k (1 - e^-x)^(k-1) / x, which lies where e^x - 1 = (k - 1) x.
    double x = hashes;
    for (int step = 0; step < 200; step++) {
      x = Math.log1p((hashes - 1) * x);
    }
    return hashes * Math.pow(-Math.expm1(-x), hashes - 1) / x;
  }
}
