package ibltlab.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;

/**
 * The batches that have been started but not counted. They come out in order, yet any that finishes
 * frees a place, so a slow worker holds up nobody else.
 */
final class Pipeline implements AutoCloseable {
  /** Enough that no slot runs dry between two looks. */
  private static final int UNFINISHED_PER_SLOT = 4;

  /** Bounds the memory, and the work that a stop loses, when one batch takes very long. */
  private static final int UNCOUNTED_PER_SLOT = 64;

  private static final long MOST_MILLISECONDS_BETWEEN_LOOKS = 64;

  private record Started(Batch batch, Future<List<Tally>> tallies) {}

  private final Workers workers;
  private final Inputs inputs;
  private final Deque<Started> uncounted = new ArrayDeque<>();
  private final List<Future<?>> unfinished = new ArrayList<>();
  private long millisecondsBetweenLooks = 1;

  Pipeline(Workers workers, Inputs inputs) {
    this.workers = workers;
    this.inputs = inputs;
  }

  boolean hasRoom() {
    int slots = workers.slots();
    return unfinished.size() < UNFINISHED_PER_SLOT * slots
        && uncounted.size() < UNCOUNTED_PER_SLOT * slots;
  }

  boolean isEmpty() {
    return uncounted.isEmpty();
  }

  void addLast(Batch batch) {
    uncounted.addLast(start(batch));
  }

  void addFirst(Batch batch) {
    uncounted.addFirst(start(batch));
  }

  private Started start(Batch batch) {
    Future<List<Tally>> tallies = workers.submit(batch, inputs);
    unfinished.add(tallies);
    return new Started(batch, tallies);
  }

  /** Waits a moment for the oldest batch, and hands it over if it has finished. */
  void takeOldest(BiConsumer<Batch, List<Tally>> counter) {
    Started oldest = uncounted.peekFirst();
    if (oldest == null) {
      return;
    }
    try {
      List<Tally> tallies = oldest.tallies().get(millisecondsBetweenLooks, TimeUnit.MILLISECONDS);
      uncounted.removeFirst();
      unfinished.removeIf(Future::isDone);
      counter.accept(oldest.batch(), tallies);
    } catch (TimeoutException stillRunning) {
      // Look often while others are finishing, and seldom while none is.
      millisecondsBetweenLooks =
          unfinished.removeIf(Future::isDone)
              ? 1
              : Math.min(MOST_MILLISECONDS_BETWEEN_LOOKS, 2 * millisecondsBetweenLooks);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the simulation was interrupted", e);
    } catch (ExecutionException e) {
      throw unwrap(e);
    }
  }

  /** Returns what a worker threw, or throws it if it is an error. */
  static RuntimeException unwrap(ExecutionException e) {
    if (e.getCause() instanceof Error error) {
      throw error;
    }
    return e.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(e.getCause());
  }

  @Override
  public void close() {
    unfinished.forEach(future -> future.cancel(true));
  }
}
