package ibltlab.bench;

import ibltlab.hash.Hashes;
import ibltlab.table.Iblt;
import org.openjdk.jmh.annotations.Param;

/**
 * The table with the paper's hash, on a smaller grid: hashing is most of its cost at any k and
 * size.
 */
public class TableSha1 extends TableOperations {
  @Param("3")
  public int k;

  @Param("10000")
  public int n;

  @Override
  Iblt emptyTable() {
    return new Iblt(Workload.geometry(n, k), Hashes.sha1(Long.SIZE), 0);
  }

  @Override
  int entries() {
    return n;
  }
}
