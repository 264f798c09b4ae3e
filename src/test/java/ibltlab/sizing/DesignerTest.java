package ibltlab.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ibltlab.Checks;
import ibltlab.hash.Geometry;
import ibltlab.simulation.Engine;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Simulation;
import ibltlab.simulation.Tally;
import ibltlab.theory.Bounds;
import ibltlab.theory.ExactFailure;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignerTest {
  @ParameterizedTest
  @CsvSource({"1,0.004", "2,0.004166667", "2,1e-12", "5,0.01", "7,0.3"})
  void tinyDesignsAreTheSmallestThereIs(int n, double target) {
    Geometry design = Designer.geometry(n, target);
    assertThat(ExactFailure.probability(n, design)).isLessThanOrEqualTo(target);
    for (int m = 1; m < design.cells(); m++) {
      for (int k = 1; k <= Math.min(m, Geometry.MAX_HASHES); k++) {
        if (m % k == 0) {
          assertThat(ExactFailure.probability(n, new Geometry(k, m)))
              .as("k=%d, m=%d", k, m)
              .isGreaterThan(target);
        }
      }
    }
  }

  @Test
  void provenDesignsAreTightAgainstTheBound() {
    List<Estimate> ranking = Designer.forFailure(1e-9).ranking(1000);
    assertThat(ranking)
        .hasSizeGreaterThan(3)
        .isSortedAccordingTo(Comparator.comparingInt(estimate -> estimate.geometry().cells()));
    for (Estimate estimate : ranking) {
      int k = estimate.geometry().hashes();
      assertThat(estimate.high()).isLessThanOrEqualTo(1e-9);
      assertThat(Bounds.union(1000, estimate.geometry()).doubleValue()).isLessThan(1.00001e-9);
      assertThat(Bounds.union(1000, new Geometry(k, estimate.geometry().cells() - k)).doubleValue())
          .isGreaterThan(1e-9);
    }
    assertThat(Designer.table(1000, 1e-9).geometry()).isEqualTo(ranking.get(0).geometry());
  }

  @Test
  void sampledDesignsMeetTheTargetInRealTrials() {
    List<Estimate> designs =
        Designer.forFailure(1.0 / 240)
            .withSampling(1)
            .smallest(List.of(100, 98, 99, 50), found -> {});
    assertThat(designs.stream().map(Estimate::entries)).containsExactly(50, 98, 99, 100);
    assertThat(designs.stream().map(design -> design.geometry().cells()).toList())
        .isSorted()
        .endsWith(156);
    assertThat(Designer.geometry(100, 1.0 / 240).cells()).isGreaterThan(156);
    for (Estimate design : designs) {
      assertThat(design.high()).isLessThanOrEqualTo(1.0 / 240);
      Tally tally =
          Simulation.run(
                  List.of(Experiment.of(design.entries(), design.geometry())),
                  Plan.of(1, 200_000).withEngine(Engine.SIEVE),
                  2)
              .get(0)
              .tally();
      Checks.assertRate(tally.failures(), tally.trials(), design.low(), design.high());
    }
  }

  @Test
  void shortKeysUseUpTheTarget() {
    Designer designer = Designer.forFailure(2e-6).withHashes(List.of(4));
    Estimate cut = designer.withKeyBits(32).ranking(100).get(0);
    assertThat(cut.low()).isGreaterThan(Bounds.repeatedKey(100, 32));
    assertThat(cut.geometry().cells())
        .isGreaterThan(designer.ranking(100).get(0).geometry().cells());
    assertThatThrownBy(() -> designer.withKeyBits(31).ranking(100))
        .hasMessageContaining("no table can meet");
    assertThatThrownBy(() -> Designer.forFailure(1e-12).withHashes(List.of(1)).ranking(100))
        .hasMessageContaining("no table");
  }

  @Property(seed = "10")
  void searchFindsTheTurn(
      @ForAll @IntRange(max = 5000) int guess, @ForAll @IntRange(max = 4100) int turn) {
    assertThat(Search.smallest(guess, 10, 4000, value -> value >= turn))
        .isEqualTo(turn > 4000 ? OptionalInt.empty() : OptionalInt.of(Math.max(10, turn)));
  }
}
