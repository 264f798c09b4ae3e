package ibltlab.rateless;

import ibltlab.table.SizeEstimate;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Guesses the cells that a difference will need. The constants are fitted to results/overhead. */
final class Forecast {
  /** Fewer cells give too poor an estimate to go on. */
  private static final int FEWEST = 32;

  /** Keeps a request within reason while the interval is still very wide. */
  private static final double MOST_TIMES_THE_ESTIMATE = 20;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final double Z_OF_INTERVAL = 1.96;

  private Forecast() {}

  static int cells(SizeEstimate estimate, int received, double chance) {
    double z = NORMAL.inverseCumulativeProbability(chance);
    double value = Math.max(1, estimate.value());
    double end = z > 0 ? estimate.high() : estimate.low();
    double keys =
        value
            * Math.min(MOST_TIMES_THE_ESTIMATE, Math.pow(end / value, Math.abs(z) / Z_OF_INTERVAL));
    double typical = 1.35 * keys + (1 + z) * Math.sqrt(keys);
    // Two keys agree in all of m cells with a chance near 150 / m^4: that is the long tail.
    double rare = Math.pow(150 * keys * keys / (1 - chance), 0.25);
    // If the cells so far were expected to do, they have fallen short: go on by about one sd, or
    // into that tail.
    double further =
        Math.max(
            received + Math.sqrt(received),
            keys < received / 2.0 ? received * Math.pow(1 - chance, -0.25) : 0);
    double cells = Math.max(Math.max(FEWEST, further), Math.max(typical, rare));
    return (int) Math.max(received + 1.0, Math.min(Encoder.MAX_CELLS, Math.ceil(cells)));
  }
}
