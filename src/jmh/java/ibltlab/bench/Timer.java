package ibltlab.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;

/** What a latency sample costs when there is nothing to time. */
@BenchmarkMode(Mode.SampleTime)
public class Timer extends Defaults {
  @Benchmark
  public void nothing() {
    // Only the two readings of the clock remain.
  }
}
