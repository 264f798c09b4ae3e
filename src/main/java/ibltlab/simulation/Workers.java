package ibltlab.simulation;

import java.util.List;
import java.util.concurrent.Future;

/** Whatever runs batches: local threads, or a cluster. It has no say in the counts. */
public interface Workers extends AutoCloseable {
  /** The most local threads. */
  int MAX_THREADS = 4096;

  /** Returns that many local threads. */
  static Workers threads(int count) {
    return new LocalWorkers(count);
  }

  /** Returns how many batches can run at once. */
  int slots();

  /** Returns how much work a batch should be, in entries plus cells summed over its trials. */
  long batchWork();

  /** Refuses, before any work, a job for which each slot would need that many bytes. */
  default void requireMemory(long bytesPerSlot, String what) {}

  /**
   * Starts {@link Batch#run}. However often that is tried, the future holds the result of one run.
   */
  Future<List<Tally>> submit(Batch batch, Inputs inputs);

  @Override
  void close();
}
