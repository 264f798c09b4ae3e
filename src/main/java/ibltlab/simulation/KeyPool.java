package ibltlab.simulation;

import com.dynatrace.hash4j.hashing.Hashing;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HexFormat;

/** A user's own keys, without repeats, from which trials draw. Their order does not matter. */
public final class KeyPool implements Serializable {
  static final String PREFIX = "file:";

  private static final long serialVersionUID = 1;

  private final long[] keys;
  private final int repeats;
  private final String label;

  /** Copies the keys, and drops and counts their repeats. */
  public KeyPool(LongList keys) {
    this(keys, 0);
  }

  /** As {@link #KeyPool(LongList)}, for keys from which that many repeats were dropped before. */
  public KeyPool(LongList keys, int droppedRepeats) {
    long[] sorted = keys.toLongArray();
    LongArrays.radixSort(sorted);
    int distinct = 0;
    for (long key : sorted) {
      if (distinct == 0 || key != sorted[distinct - 1]) {
        sorted[distinct++] = key;
      }
    }
    this.repeats = droppedRepeats + sorted.length - distinct;
    this.keys = distinct == sorted.length ? sorted : Arrays.copyOf(sorted, distinct);
    this.label =
        PREFIX
            + HexFormat.of()
                .toHexDigits(Hashing.xxh3_64().hashStream().putLongs(this.keys).getAsLong());
  }

  /** Returns the number of distinct keys. */
  public int size() {
    return keys.length;
  }

  /** Returns how many keys were dropped as repeats of another. */
  public int repeats() {
    return repeats;
  }

  /**
   * Returns the value for {@link Experiment#keys()}: a digest, so that results on other keys are
   * kept apart.
   */
  public String label() {
    return label;
  }

  long key(int index) {
    return keys[index];
  }

  /** The bits that the widest key needs. */
  int width() {
    return keys.length == 0 || keys[0] < 0
        ? Long.SIZE
        : Long.SIZE - Long.numberOfLeadingZeros(keys[keys.length - 1]);
  }
}
