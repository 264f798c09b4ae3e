package ibltlab.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;

/** What a latency sample costs when there is nothing to time. */
@BenchmarkMode(Mode.SampleTime)
public class Timer extends Defaults {
  /** With a step between calls JMH times each call differently, so the timer needs one too. */
  @Setup(Level.Invocation)
  public void betweenCalls() {}

  @Benchmark
  public void nothing() {
    // Only the two readings of the clock remain.
  }
}
