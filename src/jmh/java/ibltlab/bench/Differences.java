package ibltlab.bench;

import ibltlab.table.DifferenceTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Reconciling two sets that differ in n entries, half on each side. */
@Fork(jvmArgsPrepend = Defaults.TOUCH_HEAP)
public class Differences extends Defaults {
  @Param("4")
  public int k;

  @Param("10000")
  public int n;

  private Workload work;
  private DifferenceTable difference;
  private DifferenceTable there;
  private byte[] bytes;

  @Setup
  public void setUp() {
    work = new Workload(n);
    difference = new DifferenceTable(Workload.geometry(n, k), 1);
    there = new DifferenceTable(Workload.geometry(n, k), 1);
    for (int i = 0; i < n; i++) {
      (i % 2 == 0 ? difference : there).insert(work.keys()[i], work.values[i]);
    }
    difference.subtract(there);
    bytes = there.toBytes();
  }

  /** Its cost does not depend on what the cells hold, so nothing is restored. */
  @Benchmark
  public void subtract() {
    difference.subtract(there);
  }

  @Benchmark
  public boolean list() {
    return difference.list(work, work);
  }

  @Benchmark
  public byte[] toBytes() {
    return there.toBytes();
  }

  @Benchmark
  public DifferenceTable fromBytes() {
    return DifferenceTable.fromBytes(bytes);
  }
}
