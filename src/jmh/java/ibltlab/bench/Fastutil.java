package ibltlab.bench;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * fastutil's hash map on the same entries, sized beforehand so that it never grows. It is refilled
 * between calls, so it has no size at which a call is too short to time alone.
 */
public class Fastutil extends Defaults {
  @Param({"1000", "10000", "100000", "1000000"})
  public int n;

  private Workload work;
  private Long2LongOpenHashMap map;

  @Setup
  public void setUp() {
    work = Workload.forBranches(n);
    map = new Long2LongOpenHashMap(n);
  }

  @Setup(Level.Invocation)
  public void refill(BenchmarkParams benchmark) {
    work.advance();
    map.clear();
    if (!benchmark.getBenchmark().endsWith(".put")) {
      put();
    }
  }

  @Benchmark
  public void put() {
    long[] keys = work.keys();
    for (int i = 0; i < keys.length; i++) {
      map.put(keys[i], work.values[i]);
    }
  }

  @Benchmark
  public void remove() {
    for (long key : work.keys()) {
      map.remove(key);
    }
  }

  @Benchmark
  public long get() {
    long sum = 0;
    for (long key : work.keys()) {
      sum += map.get(key);
    }
    return sum;
  }
}
