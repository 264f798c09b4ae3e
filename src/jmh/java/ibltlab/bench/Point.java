package ibltlab.bench;

import ibltlab.simulation.Engine;
import ibltlab.simulation.Result;
import ibltlab.simulation.Workers;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * One point of {@link Figure1}, so that every trial pays for its own digests. An operation is one
 * trial.
 */
public class Point extends Defaults {
  private static final int TEXTBOOK_TRIALS = 20;

  @Param("420")
  public int m;

  private Figure1 point;
  private final Workers workers = new ThisThread();

  @Setup
  public void setUp() {
    point = new Figure1(IntStream.of(m));
  }

  @Benchmark
  @OperationsPerInvocation(Trials.TRIALS)
  public List<Result> table() {
    return point.run(Engine.TABLE, workers, Trials.TRIALS);
  }

  @Benchmark
  @OperationsPerInvocation(Trials.TRIALS)
  public List<Result> sieve() {
    return point.run(Engine.SIEVE, workers, Trials.TRIALS);
  }

  @Benchmark
  @OperationsPerInvocation(TEXTBOOK_TRIALS)
  public int textbook() {
    return point.textbook(TEXTBOOK_TRIALS);
  }
}
