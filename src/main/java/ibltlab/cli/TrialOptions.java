package ibltlab.cli;

import ibltlab.simulation.Engine;
import ibltlab.simulation.Plan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how many trials run, and on what. */
final class TrialOptions {
  @Option(
      names = "--trials",
      paramLabel = "T",
      description = "The most trials a point. Default: 1e6.")
  private @Nullable String trials;

  @Mixin private SeedOption seed;

  @Option(
      names = "--threads",
      paramLabel = "COUNT",
      description = "Default: all cores. The counts do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "table (the default), or sieve, which is faster and gives the same counts.")
  private Engine engine = Engine.TABLE;

  boolean hasTrials() {
    return trials != null;
  }

  Plan plan() {
    return Plan.of(seed.value(), trials == null ? 1_000_000 : Numbers.whole("--trials", trials))
        .withEngine(engine);
  }
}
