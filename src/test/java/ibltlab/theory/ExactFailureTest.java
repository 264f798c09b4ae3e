package ibltlab.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import ibltlab.hash.Geometry;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactFailureTest {
  @ParameterizedTest
  @CsvSource({
    "1,1,1", "2,3,1", "3,3,2", "4,3,2", "4,2,3", "5,2,3", "6,3,2", "4,1,5", "4,4,2", "4,3,3"
  })
  void matchesBruteForce(int n, int k, int l) {
    long failing = 0;
    long distinct = 0;
    long failingDistinct = 0;
    for (int placement = 0; placement < Math.pow(l, n * k); placement++) {
      int[][] cells = new int[n][k];
      for (int i = 0, rest = placement; i < n * k; i++, rest /= l) {
        cells[i / k][i % k] = i % k * l + rest % l;
      }
      int fails = hasStoppingSet(cells) ? 1 : 0;
      failing += fails;
      if (!hasTwins(cells)) {
        distinct++;
        failingDistinct += fails;
      }
    }
    assertThat(ExactFailure.failingPlacements(n, new Geometry(k, k * l))).isEqualTo(failing);
    assertThat(ExactFailure.ssAvoiding(n, new Geometry(k, k * l)))
        .isEqualTo(distinct == 0 ? 1 : (double) failingDistinct / distinct);
  }

  private static boolean hasTwins(int[][] cells) {
    for (int i = 0; i < cells.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Arrays.equals(cells[i], cells[j])) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasStoppingSet(int[][] cells) {
    for (int subset = 1; subset < 1 << cells.length; subset++) {
      long once = 0;
      long twice = 0;
      for (int entry = 0; entry < cells.length; entry++) {
        for (int s = 0; (subset >> entry & 1) == 1 && s < cells[entry].length; s++) {
          twice |= once & 1L << cells[entry][s];
          once |= 1L << cells[entry][s];
        }
      }
      if (once == twice) {
        return true;
      }
    }
    return false;
  }

  @ParameterizedTest
  @CsvSource({
    "3,3,6,0.34375",
    "4,3,6,0.671875",
    "12,3,30,0.07459642933386133",
    "10,6,30,0.003496451542752948",
    "20,5,45,0.004113367206337701"
  })
  void matchesReferenceValues(int n, int k, int m, double probability) {
    assertThat(ExactFailure.probability(n, new Geometry(k, m)))
        .isCloseTo(probability, withinPercentage(1e-12));
  }

  @Test
  void refusesWhatWouldTakeTooLong() {
    assertThatThrownBy(() -> ExactFailure.probability(1000, new Geometry(4, 1400)))
        .hasMessageContaining("too large");
  }
}
