package ibltlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import ibltlab.hash.Geometry;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class PipelineTest {
  /** A cluster in simulated time. A batch takes one tick, but twenty on the first slot. */
  private static final class Cluster implements Workers {
    private final Queue<FutureTask<?>> waiting = new ArrayDeque<>();
    private final FutureTask<?>[] running = new FutureTask<?>[50];
    private final int slowTicks;
    private int ticks;
    private int slowEnd;

    Cluster(int slowTicks) {
      this.slowTicks = slowTicks;
    }

    /**
     * Time passes only once the runner has had its turn: when it has to wait, not when it counts.
     */
    void tick() {
      ticks++;
      for (int slot = 0; slot < running.length; slot++) {
        if (running[slot] != null && (slot > 0 || ticks >= slowEnd)) {
          running[slot].run();
          running[slot] = null;
        }
        if (running[slot] == null) {
          running[slot] = waiting.poll();
          slowEnd = slot == 0 ? ticks + slowTicks : slowEnd;
        }
      }
    }

    @Override
    public int slots() {
      return running.length;
    }

    @Override
    public long batchWork() {
      return 100;
    }

    @Override
    public Future<List<Tally>> submit(Batch batch, Inputs inputs) {
      FutureTask<List<Tally>> task =
          new FutureTask<>(() -> batch.run(inputs)) {
            @Override
            public List<Tally> get(long timeout, TimeUnit unit)
                throws InterruptedException, ExecutionException, TimeoutException {
              return super.get(0, unit); // Real time means nothing here.
            }
          };
      waiting.add(task);
      return task;
    }

    @Override
    public void close() {}
  }

  private static final List<Experiment> POINT = List.of(Experiment.of(4, new Geometry(2, 6)));
  private static final Plan PLAN = Plan.of(1, 200_000);

  private static int ticksWith(int slowTicks) {
    Cluster cluster = new Cluster(slowTicks);
    Simulation simulation = new Simulation(POINT, PLAN, Inputs.NONE);
    long[] counted = {0};
    List<Result> results =
        simulation.run(
            cluster,
            () -> {
              if (simulation.trialsDone() == counted[0]) {
                cluster.tick();
              }
              counted[0] = simulation.trialsDone();
              return true;
            });
    assertThat(results).isEqualTo(Simulation.run(POINT, PLAN, 1));
    return cluster.ticks;
  }

  /** Its share is 2%, and its last batch may add 20 ticks to the 400. */
  @Test
  void oneSlowSlotInFiftyCostsAboutItsShare() {
    assertThat(ticksWith(20)).isLessThan(ticksWith(1) * 110 / 100);
  }

  @Test
  void progressWeighsPointsByTheirCost() {
    Experiment small = Experiment.of(10, new Geometry(3, 30));
    Simulation simulation =
        new Simulation(
            List.of(small, Experiment.of(990, new Geometry(3, 2970))), Plan.of(1, 10), Inputs.NONE);
    simulation.resumeFrom(Simulation.run(List.of(small), Plan.of(1, 10), 1).get(0));
    assertThat(simulation.shareDone()).isEqualTo(0.01);
  }
}
