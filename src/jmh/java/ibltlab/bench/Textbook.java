package ibltlab.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The operations of the {@link TextbookIblt}. */
public class Textbook extends Defaults {
  @Param("3")
  public int k;

  @Param("10000")
  public int n;

  private Workload work;
  private TextbookIblt table;

  @Setup
  public void setUp() {
    work = new Workload(n);
    table = new TextbookIblt(Workload.geometry(n, k), Long.BYTES);
  }

  @Setup(Level.Invocation)
  public void refill(BenchmarkParams benchmark) {
    work.advance();
    table.clear();
    if (!benchmark.getBenchmark().endsWith(".insert")) {
      insert();
    }
  }

  @Benchmark
  public void insert() {
    long[] keys = work.keys();
    for (int i = 0; i < keys.length; i++) {
      table.insert(keys[i], work.values[i]);
    }
  }

  @Benchmark
  public void delete() {
    long[] keys = work.keys();
    for (int i = 0; i < keys.length; i++) {
      table.delete(keys[i], work.values[i]);
    }
  }

  @Benchmark
  public boolean drain() {
    return table.drain(work);
  }
}
