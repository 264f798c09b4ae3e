package ibltlab.bench;

import ibltlab.simulation.Batch;
import ibltlab.simulation.Inputs;
import ibltlab.simulation.Tally;
import ibltlab.simulation.Workers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/**
 * Runs a simulation as one batch on the calling thread, which builds its tables once. A pool's
 * thread would settle on a core of its own, and the two sides of a race would not meet the same
 * noise.
 */
final class ThisThread implements Workers {
  @Override
  public int slots() {
    return 1;
  }

  @Override
  public long batchWork() {
    return Long.MAX_VALUE / 2;
  }

  @Override
  public Future<List<Tally>> submit(Batch batch, Inputs inputs) {
    return CompletableFuture.completedFuture(batch.run(inputs));
  }

  @Override
  public void close() {
    // There is no thread to end.
  }
}
