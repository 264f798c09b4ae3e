package ibltlab.bench;

import ibltlab.hash.Hashes;
import ibltlab.hash.WordHash;
import ibltlab.hash.WordSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The rateless table as its paper describes it, for 8-byte keys: a cell at a time, from a heap of
 * the keys by their next cells. It has the library's hash, and is its oracle and its baseline.
 */
final class TextbookRateless {
  /** A count, the XOR of some keys, and the sum of their checksums. */
  static final class Cell {
    long count;
    long key;
    long checksum;

    void add(Entry entry) {
      count += entry.sign;
      key ^= entry.key;
      checksum += entry.sign * entry.checksum;
    }
  }

  /** A key on its way through the cells. */
  static final class Entry implements Comparable<Entry> {
    final long key;
    final long sign;
    final long checksum;
    long state;
    long cell;

    Entry(long key, long sign, WordSource hash) {
      this.key = key;
      this.sign = sign;
      state = hash.word(key, 0);
      long word = hash.word(state, 1);
      checksum = word ^ (word >>> 32);
    }

    void step() {
      state *= 0xda942042e4dd58b5L;
      double unsigned = (state >>> 32) * 0x1p32 + (state & 0xffffffffL);
      cell += (long) Math.max(1, Math.ceil((cell + 1.5) * (0x1p32 / Math.sqrt(unsigned + 1) - 1)));
    }

    @Override
    public int compareTo(Entry other) {
      return Long.compare(cell, other.cell);
    }
  }

  private final WordSource hash = ((WordHash) Hashes.mix()).newSource();
  private final PriorityQueue<Entry> heap = new PriorityQueue<>();
  private final List<Cell> cells = new ArrayList<>();
  private final Deque<Cell> candidates = new ArrayDeque<>();

  final List<Long> onlyHere = new ArrayList<>();
  final List<Long> onlyThere = new ArrayList<>();

  TextbookRateless(long seed) {
    hash.reseed(seed);
  }

  /** All keys come before the first cell. */
  void insert(long key) {
    heap.add(new Entry(key, 1, hash));
  }

  /** The sender's step. */
  Cell nextCell() {
    Cell cell = new Cell();
    while (!heap.isEmpty() && heap.element().cell == cells.size()) {
      Entry entry = heap.remove();
      cell.add(entry);
      entry.step();
      heap.add(entry);
    }
    cells.add(cell);
    return cell;
  }

  /**
   * The receiver's step: takes the other side's next cell, and returns whether all keys are found.
   */
  boolean receive(Cell other) {
    Cell cell = nextCell();
    cell.count -= other.count;
    cell.key ^= other.key;
    cell.checksum -= other.checksum;
    candidates.add(cell);
    while (!candidates.isEmpty()) {
      peel(candidates.remove());
    }
    Cell first = cells.get(0);
    return first.count == 0 && first.key == 0 && first.checksum == 0;
  }

  private void peel(Cell cell) {
    if (Math.abs(cell.count) != 1) {
      return;
    }
    Entry removal = new Entry(cell.key, -cell.count, hash);
    if (cell.checksum != cell.count * removal.checksum) {
      return;
    }
    (cell.count > 0 ? onlyHere : onlyThere).add(cell.key);
    for (; removal.cell < cells.size(); removal.step()) {
      Cell touched = cells.get((int) removal.cell);
      touched.add(removal);
      if (Math.abs(touched.count) == 1) {
        candidates.add(touched);
      }
    }
    heap.add(removal);
  }
}
