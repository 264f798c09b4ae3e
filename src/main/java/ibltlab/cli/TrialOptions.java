package ibltlab.cli;

import ibltlab.simulation.Engine;
import ibltlab.simulation.Plan;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say which trials run, and on what. */
final class TrialOptions {
  static final String DEFAULT_TRIALS = "1e6";

  @Mixin private SeedOption seed;

  @Option(
      names = "--threads",
      paramLabel = "COUNT",
      description = "Default: all cores. The counts do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description =
          "table (the default), or sieve, which is faster and gives the same counts. A shared array has its own.")
  private Engine engine = Engine.TABLE;

  Plan plan(String trials) {
    return Plan.of(seed.value(), Numbers.whole("--trials", trials)).withEngine(engine);
  }
}
