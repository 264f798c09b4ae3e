package ibltlab.bench;

import ibltlab.table.DifferenceTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Inserting n entries into a difference table, as {@link Table} does into a plain one. */
public class DifferenceUpdates extends Defaults {
  @Param({"3", "4", "6", "8"})
  public int k;

  @Param({"100", "1000", "10000", "100000", "1000000"})
  public int n;

  private Workload work;
  private DifferenceTable table;

  @Setup
  public void setUp() {
    work = new Workload(n);
    table = new DifferenceTable(Workload.geometry(n, k), 0);
  }

  @Benchmark
  public void insert() {
    long[] keys = work.nextKeys();
    for (int i = 0; i < keys.length; i++) {
      table.insert(keys[i], work.values[i]);
    }
  }

  @Benchmark
  public void insertBulk() {
    table.insertAll(work.nextKeys(), work.values);
  }
}
