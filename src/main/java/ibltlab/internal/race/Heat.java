package ibltlab.internal.race;

import ibltlab.internal.gate.Units;
import java.io.Serializable;
import java.util.List;
import org.openjdk.jmh.runner.options.Options;

/**
 * Benchmarks that are measured together, in a JVM of their own.
 *
 * @param entrants the benchmarks
 * @param ratios the ratios among them that must be found
 * @param inTurns whether they take turns in that JVM, or whole forks of JMH's own runner
 * @param pace when to stop
 * @param options the user's
 */
record Heat(List<Entrant> entrants, List<Ratio> ratios, boolean inTurns, Pace pace, Options options)
    implements Serializable {
  /** Returns its likely duration, in units of one benchmark that fits in the cache. */
  double cost() {
    return entrants.stream().mapToDouble(Heat::cost).sum() + 1;
  }

  private static double cost(Entrant entrant) {
    // Those without an n are mostly whole trials, which take longer to compile.
    double base = entrant.entries() == 0 || Units.isSampled(entrant.id()) ? 3 : 1;
    return base + entrant.entries() / 500_000;
  }
}
