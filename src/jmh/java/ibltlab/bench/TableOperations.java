package ibltlab.bench;

import ibltlab.table.Iblt;
import ibltlab.table.Lookup;
import java.util.function.LongConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The table's operations on n entries. Emptying and refilling happen between the timed calls. */
public abstract class TableOperations extends Defaults {
  private Iblt table;
  private Workload work;
  private LongConsumer ifFound;

  abstract Iblt emptyTable();

  abstract int entries();

  @Setup
  public void setUp() {
    table = emptyTable();
    work = new Workload(entries());
    ifFound = value -> work.received += value;
  }

  /** Inserts start from an empty table, and all else from a full one. */
  @Setup(Level.Invocation)
  public void refill(BenchmarkParams benchmark) {
    work.advance();
    table.clear();
    if (!benchmark.getBenchmark().contains(".insert")) {
      table.insertAll(work.keys(), work.values);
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
  public void insertBulk() {
    table.insertAll(work.keys(), work.values);
  }

  @Benchmark
  public void delete() {
    long[] keys = work.keys();
    for (int i = 0; i < keys.length; i++) {
      table.delete(keys[i], work.values[i]);
    }
  }

  @Benchmark
  public void deleteBulk() {
    table.deleteAll(work.keys(), work.values);
  }

  @Benchmark
  public int getHit() {
    return getAll(work.keys());
  }

  @Benchmark
  public int getMiss() {
    return getAll(work.absentKeys);
  }

  private int getAll(long[] keys) {
    int unknown = 0;
    for (long key : keys) {
      unknown += table.get(key, ifFound) == Lookup.UNKNOWN ? 1 : 0;
    }
    return unknown;
  }

  @Benchmark
  public boolean list() {
    return table.list(work);
  }

  @Benchmark
  public boolean drain() {
    return table.drain(work);
  }
}
