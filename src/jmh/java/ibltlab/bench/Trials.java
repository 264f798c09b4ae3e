package ibltlab.bench;

import ibltlab.hash.Geometry;
import ibltlab.simulation.Engine;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Inputs;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Result;
import ibltlab.simulation.Simulation;
import ibltlab.simulation.Workers;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Whole trials along figure 1's curve with the default hash, through the real runner on one thread.
 * An operation is one trial.
 */
@OperationsPerInvocation(Trials.TRIALS)
public class Trials extends Defaults {
  /** A few milliseconds: short enough for a turn in a race, yet long beside starting the runner. */
  static final int TRIALS = 1000;

  @Param("3")
  public int k;

  @Param({"210", "240", "270", "330", "420", "840"})
  public int m;

  private Workers workers;
  private long seed;

  @Setup
  public void setUp() {
    workers = new ThisThread();
  }

  @TearDown
  public void tearDown() {
    workers.close();
  }

  @Benchmark
  public List<Result> table() {
    return run(Engine.TABLE);
  }

  @Benchmark
  public List<Result> sieve() {
    return run(Engine.SIEVE);
  }

  private List<Result> run(Engine engine) {
    List<Experiment> point = List.of(Experiment.of(210, new Geometry(k, m)));
    return new Simulation(point, Plan.of(seed++, TRIALS).withEngine(engine), Inputs.NONE)
        .run(workers, () -> true);
  }
}
