package ibltlab.bench;

import ibltlab.hash.Geometry;
import ibltlab.table.EntryConsumer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.bouncycastle.crypto.digests.SHA1Digest;
import org.bouncycastle.util.Pack;

/**
 * The baseline: an object a cell, one Bouncy Castle SHA-1 for each insert or delete, and a queue
 * for listing.
 */
final class TextbookIblt {
  private static final class Cell {
    int count;
    long keySum;
    long valueSum;
  }

  private final Cell[] cells;
  private final int subtableSize;
  private final int keyBytes;
  private final int[] indices;
  private final SHA1Digest sha1 = new SHA1Digest();
  private final byte[] message = new byte[Long.BYTES];
  private final byte[] digest = new byte[20];
  private final Queue<Cell> queue = new ArrayDeque<>();

  /** Each subtable takes one of the digest's five words, so k is at most 5. */
  TextbookIblt(Geometry geometry, int keyBytes) {
    this.cells = new Cell[geometry.cells()];
    this.subtableSize = geometry.subtableSize();
    this.keyBytes = keyBytes;
    this.indices = new int[geometry.hashes()];
    Arrays.setAll(cells, i -> new Cell());
  }

  void insert(long key, long value) {
    update(key, value, 1);
  }

  void delete(long key, long value) {
    update(key, value, -1);
  }

  private void update(long key, long value, int change) {
    Pack.longToBigEndian(key, message, 0);
    sha1.update(message, Long.BYTES - keyBytes, keyBytes);
    sha1.doFinal(digest, 0);
    for (int i = 0; i < indices.length; i++) {
      indices[i] =
          i * subtableSize
              + Integer.remainderUnsigned(Pack.bigEndianToInt(digest, 4 * i), subtableSize);
      Cell cell = cells[indices[i]];
      cell.count += change;
      cell.keySum ^= key;
      cell.valueSum ^= value;
    }
  }

  /** Removes and reports what it can, and returns whether that was all. */
  boolean drain(EntryConsumer consumer) {
    for (Cell cell : cells) {
      if (cell.count == 1) {
        queue.add(cell);
      }
    }
    for (Cell cell = queue.poll(); cell != null; cell = queue.poll()) {
      if (cell.count == 1) {
        consumer.accept(cell.keySum, cell.valueSum);
        delete(cell.keySum, cell.valueSum);
        for (int index : indices) {
          if (cells[index].count == 1) {
            queue.add(cells[index]);
          }
        }
      }
    }
    for (Cell cell : cells) {
      if (cell.count != 0) {
        return false;
      }
    }
    return true;
  }

  void clear() {
    for (Cell cell : cells) {
      cell.count = 0;
      cell.keySum = 0;
      cell.valueSum = 0;
    }
  }
}
