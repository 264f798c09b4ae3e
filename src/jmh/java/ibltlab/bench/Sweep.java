package ibltlab.bench;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.simulation.Engine;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Inputs;
import ibltlab.simulation.KeyKind;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Result;
import ibltlab.simulation.Simulation;
import ibltlab.simulation.Workers;
import ibltlab.table.EntryConsumer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Figure 1's sweep: n = 210, k = 3, SHA-1 on independent 32-bit keys, 22 values of m. An operation
 * is one trial at one m.
 */
@Warmup(iterations = 2, time = 1, timeUnit = TimeUnit.SECONDS)
@Measurement(iterations = 2, time = 1, timeUnit = TimeUnit.SECONDS)
@Fork(4)
public class Sweep extends Defaults {
  private static final int ENTRIES = 210;
  private static final int POINTS = 22;
  private static final int TRIALS = 5000;
  private static final int TEXTBOOK_TRIALS = 100;

  private final List<Experiment> sweep =
      IntStream.range(0, POINTS)
          .mapToObj(
              i ->
                  Experiment.of(
                      ENTRIES,
                      new Geometry(3, 210 + 30 * i),
                      Hashes.SHA1,
                      Integer.SIZE,
                      KeyKind.INDEPENDENT))
          .toList();
  private final Workers oneThread = Workers.threads(1);
  private final Workers twoThreads = Workers.threads(2);
  private final SplittableRandom random = new SplittableRandom(1);
  private long balance;

  @TearDown
  public void tearDown() {
    oneThread.close();
    twoThreads.close();
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * TRIALS)
  public List<Result> table() {
    return run(Engine.TABLE, oneThread);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * TRIALS)
  public List<Result> tableTwoThreads() {
    return run(Engine.TABLE, twoThreads);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * TRIALS)
  public List<Result> sieve() {
    return run(Engine.SIEVE, oneThread);
  }

  private List<Result> run(Engine engine, Workers workers) {
    return new Simulation(sweep, Plan.of(random.nextLong(), TRIALS).withEngine(engine), Inputs.NONE)
        .run(workers, () -> true);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * TEXTBOOK_TRIALS)
  public int textbook() {
    int failures = 0;
    EntryConsumer check = (key, value) -> balance -= key ^ value;
    for (Experiment point : sweep) {
      TextbookIblt table = new TextbookIblt(point.geometry(), Integer.BYTES);
      for (int trial = 0; trial < TEXTBOOK_TRIALS; trial++) {
        table.clear();
        balance = 0;
        for (int i = 0; i < ENTRIES; i++) {
          long key = Integer.toUnsignedLong(random.nextInt());
          long value = Integer.toUnsignedLong(random.nextInt());
          table.insert(key, value);
          balance += key ^ value;
        }
        failures += table.drain(check) && balance == 0 ? 0 : 1;
      }
    }
    return failures;
  }
}
