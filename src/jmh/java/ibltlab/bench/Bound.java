package ibltlab.bench;

import ibltlab.theory.Bounds;
import ibltlab.theory.WideDouble;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;

/** The union bound for one table. */
@Fork(jvmArgsPrepend = Defaults.TOUCH_HEAP)
public class Bound extends Defaults {
  @Param("4")
  public int k;

  @Param({"10000", "1000000"})
  public int n;

  @Benchmark
  public WideDouble union() {
    return Bounds.union(n, Workload.geometry(n, k));
  }
}
