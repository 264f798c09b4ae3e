package ibltlab.hash;

import com.dynatrace.hash4j.hashing.Hasher32;
import com.dynatrace.hash4j.hashing.Hashing;
import java.util.stream.IntStream;

/**
 * Cell i is MurmurHash3 (x86, 32 bits, seed i) of the key's 8 little-endian bytes, mod l. Some
 * pairs of keys collide under many seeds at once, so the k cells are not independent.
 */
record Murmur3Seeded() implements CellHash {
  private static final Hasher32[] HASHERS =
      IntStream.range(0, Geometry.MAX_HASHES)
          .mapToObj(Hashing::murmur3_32)
          .toArray(Hasher32[]::new);

  @Override
  public String name() {
    return Hashes.MURMUR3_SEEDED;
  }

  @Override
  public void locate(long key, long seed, int subtableSize, int[] cells) {
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Integer.remainderUnsigned(HASHERS[i].hashLongToInt(key), subtableSize);
    }
  }
}
