package ibltlab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ibltlab.Checks;
import ibltlab.hash.Geometry;
import ibltlab.theory.ExactFailure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.interval.BinomialConfidenceInterval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final List<Experiment> SWEEP =
      IntStream.of(30, 45, 90).mapToObj(m -> Experiment.of(20, new Geometry(3, m))).toList();

  /** Runs tiny batches on the calling thread, so that every boundary is met. */
  private record TinyBatches(int slots, long batchWork) implements Workers {
    @Override
    public Future<List<Tally>> submit(Batch batch, Inputs inputs) {
      return CompletableFuture.completedFuture(batch.run(inputs));
    }

    @Override
    public void close() {}
  }

  private static List<Result> run(Plan plan) {
    return Simulation.run(SWEEP, plan, 2);
  }

  private static List<Result> shard(int index, int count, int trials) {
    return run(Plan.of(1, trials).withShard(new Shard(index, count)));
  }

  @SafeVarargs
  private static List<Result> merge(List<Result>... parts) {
    return Result.merge(Stream.of(parts).flatMap(List::stream).toList());
  }

  @Property(seed = "8", tries = 60)
  void countsDependOnNothingButThePlan(
      @ForAll @IntRange(min = 1, max = 5) int slots,
      @ForAll @IntRange(min = 1, max = 50_000) int work,
      @ForAll @IntRange(min = 1, max = 200) int maxFailures,
      @ForAll @IntRange(max = 30) int stopAfter) {
    Plan plan = Plan.of(1, 700).withMaxFailures(maxFailures);
    int[] polls = {0};
    List<Result> partial =
        new Simulation(SWEEP.subList(1, 3), plan, Inputs.NONE)
            .run(new TinyBatches(slots, work), () -> polls[0]++ < stopAfter);
    Simulation resumed = new Simulation(SWEEP, plan, Inputs.NONE);
    partial.forEach(resumed::resumeFrom);
    List<Result> alone =
        SWEEP.stream()
            .map(experiment -> Simulation.run(List.of(experiment), plan, slots).get(0))
            .toList();
    assertThat(resumed.run(new TinyBatches(slots, work), () -> true)).isEqualTo(alone);
    assertThat(resumed.trialsLeft()).isZero();
  }

  @Test
  void aPointStopsOnTheTrialOfItsLastFailure() {
    Tally tally = run(Plan.of(1, 1_000_000).withMaxFailures(50)).get(2).tally();
    assertThat(tally.failures()).isEqualTo(50);
    assertThat(run(Plan.of(1, tally.trials() - 1)).get(2).tally().failures()).isEqualTo(49);
    assertThat(run(Plan.of(1, tally.firstFailure() + 1)).get(2).tally().failures()).isOne();
    assertThat(StoppingSet.replay(SWEEP.get(2), 1, tally.firstFailure(), Inputs.NONE).entries())
        .isNotEmpty();
  }

  @Test
  void precisionIsReached() {
    assertThat(run(Plan.of(1, 10_000_000).withPrecision(0.1)).stream().map(Result::tally))
        .allMatch(
            tally ->
                tally.trials() < 10_000_000
                    && tally.interval().high() - tally.interval().low() <= 0.2 * tally.rate());
  }

  /** The caps make the rule, the cap, or either end a run. */
  @ParameterizedTest
  @CsvSource({"1,100000", "5,100000", "5,60", "20,270"})
  void intervalsCoverUnderTheStopRule(int maxFailures, int cap) {
    Experiment experiment = Experiment.of(12, new Geometry(3, 30));
    double exact = ExactFailure.probability(12, experiment.geometry());
    long misses =
        IntStream.range(0, 3000)
            .mapToObj(
                seed ->
                    new Simulation(
                            List.of(experiment),
                            Plan.of(seed, cap).withMaxFailures(maxFailures),
                            Inputs.NONE)
                        .run(new TinyBatches(1, 100_000), () -> true)
                        .get(0)
                        .tally()
                        .interval())
            .filter(interval -> exact < interval.low() || exact > interval.high())
            .count();
    Checks.assertRate(misses, 3000, 0.005, 0.05);
  }

  @Test
  void intervalsMatchCommonsStatisticsAndScaleFurther() {
    for (int failures : new int[] {0, 1, 17, 1000}) {
      var expected = BinomialConfidenceInterval.CLOPPER_PEARSON.fromErrorRate(1000, failures, 0.05);
      Interval interval = Interval.clopperPearson(failures, 1000, 0.025);
      assertThat(new double[] {interval.low(), interval.high()})
          .containsExactly(
              new double[] {expected.getLowerBound(), expected.getUpperBound()}, within(1e-12));
    }
    assertThat(Interval.clopperPearson(0, Plan.MAX_TRIALS, 0.025).high())
        .isCloseTo(-Math.log(0.025) / 1e15, withinPercentage(1e-3));
    assertThat(Interval.clopperPearson(250_000_000_000L, 1_000_000_000_000L, 0.025).high())
        .isCloseTo(0.25 + 8.487e-7, within(1e-9));
  }

  @Test
  void shardsMergeToTheSingleRun() {
    List<Result> whole = run(Plan.of(1, 1001));
    assertThat(merge(shard(3, 3, 1001), shard(1, 3, 1001), shard(2, 3, 1001))).isEqualTo(whole);
    assertThat(
            merge(merge(shard(1, 3, 1001), shard(3, 3, 1001)), shard(2, 3, 1001), shard(1, 3, 500)))
        .isEqualTo(whole);
    assertThat(merge(run(Plan.of(1, 600)), shard(1, 2, 1001), shard(2, 2, 1001))).isEqualTo(whole);
    assertThat(merge(whole, whole, shard(2, 7, 900))).isEqualTo(whole);
    assertThat(merge(shard(1, 2, 1001), shard(2, 4, 1001), shard(4, 4, 1001)).get(0).tally())
        .isEqualTo(whole.get(0).tally());
  }

  @Test
  void otherSeedsAddAndPartialOverlapsAreRefused() {
    List<Result> pooled = merge(run(Plan.of(1, 100)), run(Plan.of(-2, 50)));
    assertThat(pooled.get(0).tally().trials()).isEqualTo(150);
    assertThat(merge(pooled, run(Plan.of(1, 100)))).isEqualTo(pooled);
    assertThatThrownBy(() -> merge(shard(1, 2, 600), shard(1, 3, 600)))
        .hasMessageContaining("overlap in 100 trials");
    Result real = run(Plan.of(1, 100)).get(0);
    assertThatThrownBy(
            () ->
                merge(
                    List.of(
                        real,
                        new Result(
                            real.experiment(),
                            real.coverage(),
                            new Tally(100, 0, 0, 0, 0, 0, -1)))))
        .hasMessageContaining("disagree");
  }

  @Property(seed = "9")
  void coverageAgreesWithExplicitSets(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Coverage> coverages = new ArrayList<>();
    List<Set<Long>> sets = List.of(new HashSet<>(), new HashSet<>());
    for (Set<Long> set : sets) {
      int count = random.nextInt(1, 9);
      coverages.add(
          IntStream.rangeClosed(1, count)
              .filter(index -> index == count || random.nextBoolean())
              .mapToObj(
                  index -> {
                    Shard shard = new Shard(index, count);
                    int length = random.nextInt(9, 12);
                    LongStream.range(0, length)
                        .forEach(position -> set.add(shard.trialAt(position)));
                    return Coverage.of(5, shard, length);
                  })
              .reduce(Coverage::plus)
              .orElseThrow());
    }
    assertThat(coverages.get(0).overlap(coverages.get(1)))
        .isEqualTo(sets.get(0).stream().filter(sets.get(1)::contains).count());
    assertThat(Coverage.parse(coverages.get(0).toString())).isEqualTo(coverages.get(0));
  }

  @Test
  void anotherShardsResultIsNotResumed() {
    Simulation second =
        new Simulation(SWEEP, Plan.of(1, 100).withShard(new Shard(2, 2)), Inputs.NONE);
    assertThatThrownBy(() -> second.resumeFrom(shard(1, 2, 100).get(0)))
        .hasMessageContaining("own file");
  }
}
