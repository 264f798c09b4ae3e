package ibltlab.bench;

import ibltlab.hash.Hashes;
import ibltlab.table.Iblt;
import org.openjdk.jmh.annotations.Param;

/** The table with its default hash. */
public class Table extends TableOperations {
  @Param("mix")
  public String hash;

  @Param({"3", "4", "6", "8"})
  public int k;

  @Param({"100", "1000", "10000", "100000", "1000000"})
  public int n;

  @Override
  Iblt emptyTable() {
    return new Iblt(Workload.geometry(n, k), Hashes.named(hash, Long.SIZE), 0);
  }

  @Override
  int entries() {
    return n;
  }
}
