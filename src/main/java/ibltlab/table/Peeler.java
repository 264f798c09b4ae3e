package ibltlab.table;

import ibltlab.hash.Geometry;
import ibltlab.hash.Locator;
import java.util.Arrays;

/**
 * Decides the order in which cells are peeled, in time proportional to km, and owns the queue.
 *
 * <p>It sweeps one subtable at a time. Entries alone in cells of one subtable are distinct, and
 * removing one leaves the others alone, so a sweep has no branch to mispredict. When sweeps find
 * too little to pay for their scans, it follows only the cells that each removal touches.
 */
final class Peeler {
  private static final int FREE_SCANS_PER_CELL = 8;
  private static final int SCANS_PER_ENTRY = 32;

  /** One queue for each subtable, with a spare slot for the scan's writes that are not kept. */
  private final int[][] queues;

  private final int[] waiting;
  private final boolean[] queued;
  private final long[] keys = new long[Locator.BATCH];
  private boolean busy;

  Peeler(Geometry geometry) {
    queues = new int[geometry.hashes()][geometry.subtableSize() + 1];
    waiting = new int[geometry.hashes()];
    queued = new boolean[geometry.cells()];
  }

  /** Refuses a listing that starts inside another's callback, since the two would share a queue. */
  void checkIdle() {
    if (busy) {
      throw new IllegalStateException("a table cannot be listed from its own listing's callback");
    }
  }

  /** Peels all that can be peeled, and returns whether that emptied the cells. */
  boolean peel(Cells cells, EntryConsumer consumer) {
    checkIdle();
    busy = true;
    try {
      sweep(cells, consumer);
      return cells.isEmpty();
    } finally {
      busy = false;
    }
  }

  private void sweep(Cells cells, EntryConsumer consumer) {
    long scanBudget = (long) FREE_SCANS_PER_CELL * queued.length;
    boolean following = false;
    int idleSweeps = 0;
    for (int s = 0;
        idleSweeps < queues.length && !cells.looksEmpty();
        s = s + 1 == queues.length ? 0 : s + 1) {
      if (scanBudget < 0 && !following) {
        following = true;
        startFollowing(cells);
      }
      int found = following ? dequeue(s) : scan(cells, s);
      int taken = 0;
      for (int from = 0; from < found; from += Locator.BATCH) {
        int count =
            cells.take(s, queues[s], from, Math.min(Locator.BATCH, found - from), keys, consumer);
        if (following) {
          enqueueTouched(cells, s, count);
        }
        taken += count;
      }
      idleSweeps = taken == 0 ? idleSweeps + 1 : 1;
      scanBudget += (long) SCANS_PER_ENTRY * taken - cells.subtableSize;
    }
  }

  private int scan(Cells cells, int subtable) {
    int[] counts = cells.counts;
    int[] queue = queues[subtable];
    int end = (subtable + 1) * cells.subtableSize;
    int found = 0;
    for (int cell = subtable * cells.subtableSize; cell < end; cell++) {
      queue[found] = cell;
      found += mayHoldOne(counts[cell]);
    }
    return found;
  }

  private void startFollowing(Cells cells) {
    Arrays.fill(queued, false);
    for (int s = 0; s < queues.length; s++) {
      waiting[s] = scan(cells, s);
      for (int i = 0; i < waiting[s]; i++) {
        queued[queues[s][i]] = true;
      }
    }
  }

  private int dequeue(int subtable) {
    int found = waiting[subtable];
    waiting[subtable] = 0;
    for (int i = 0; i < found; i++) {
      queued[queues[subtable][i]] = false;
    }
    return found;
  }

  private void enqueueTouched(Cells cells, int swept, int taken) {
    int[][] touched = cells.locateAll(keys, 0, taken);
    for (int s = 0; s < queues.length; s++) {
      for (int i = 0; s != swept && i < taken; i++) {
        int cell = s * cells.subtableSize + touched[s][i];
        if (mayHoldOne(cells.counts[cell]) == 1 && !queued[cell]) {
          queued[cell] = true;
          queues[s][waiting[s]++] = cell;
        }
      }
    }
  }

  /** Is 1 for a count of 1 or a negative count (a difference lists -1 too), and otherwise 0. */
  private static int mayHoldOne(int count) {
    return ((count ^ 1) - 1) >>> 31;
  }
}
