package ibltlab.bench;

import ibltlab.hash.Degrees;
import ibltlab.hash.Geometry;
import ibltlab.simulation.Engine;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Result;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Whole trials of 1,024 entries in each layout, at an m where about a fifth of them fail. */
@OperationsPerInvocation(Trials.TRIALS)
public class Layouts extends Defaults {
  private static final int ENTRIES = 1024;

  private long seed;

  @Benchmark
  public List<Result> sieve() {
    return run(Experiment.of(ENTRIES, new Geometry(3, 1281)));
  }

  @Benchmark
  public List<Result> shared() {
    return run(Experiment.shared(ENTRIES, 1281, Degrees.of(3)));
  }

  /** Its keys have 4.725 cells on average, so it makes 1.575 times the others' updates. */
  @Benchmark
  public List<Result> irregular() {
    return run(Experiment.shared(ENTRIES, 1150, Degrees.parse("2:0.15,3:0.725,18:0.125")));
  }

  private List<Result> run(Experiment experiment) {
    return Shapes.run(experiment, Engine.SIEVE, seed++);
  }
}
