package ibltlab.bench;

import ibltlab.simulation.Engine;
import ibltlab.simulation.Result;
import ibltlab.simulation.Workers;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;

/**
 * All 22 points of {@link Figure1}; an operation is one trial at one m. The runner draws a trial's
 * keys and computes their digests once for all points, and the textbook table does not.
 */
public class Sweep extends Defaults {
  private static final int POINTS = 22;

  // A call is as short as it can be while starting the runner, and waiting for the slower of two
  // threads, stay a small part of it.
  private static final int TRIALS = 500;
  private static final int TWO_THREAD_TRIALS = 2000;
  private static final int TEXTBOOK_TRIALS = 10;

  private final Figure1 sweep = new Figure1(IntStream.range(0, POINTS).map(i -> 210 + 30 * i));
  private final Workers oneThread = new ThisThread();
  private final Workers twoThreads = Workers.threads(2);

  @TearDown
  public void tearDown() {
    oneThread.close();
    twoThreads.close();
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * TRIALS)
  public List<Result> table() {
    return sweep.run(Engine.TABLE, oneThread, TRIALS);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * TWO_THREAD_TRIALS)
  public List<Result> tableTwoThreads() {
    return sweep.run(Engine.TABLE, twoThreads, TWO_THREAD_TRIALS);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * TRIALS)
  public List<Result> sieve() {
    return sweep.run(Engine.SIEVE, oneThread, TRIALS);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * TEXTBOOK_TRIALS)
  public int textbook() {
    return sweep.textbook(TEXTBOOK_TRIALS);
  }
}
