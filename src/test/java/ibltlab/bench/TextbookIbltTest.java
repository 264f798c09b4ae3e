package ibltlab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import ibltlab.Checks;
import ibltlab.hash.Geometry;
import ibltlab.theory.ExactFailure;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A baseline that skipped work, or got it wrong, would make every ratio meaningless. */
class TextbookIbltTest {
  @Test
  void failsAsOftenAsTheoryPredictsAndListsWhatWentIn() {
    Geometry geometry = new Geometry(3, 30);
    TextbookIblt table = new TextbookIblt(geometry, 4);
    SplittableRandom random = new SplittableRandom(1);
    int failures = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      LongSet keys = LongOpenHashSet.toSet(random.longs(12, 0, 1L << 32));
      table.clear();
      keys.forEach(key -> table.insert(key, ~key));
      boolean complete = table.drain((key, value) -> assertThat(keys.remove(~value)).isTrue());
      assertThat(complete).isEqualTo(keys.isEmpty());
      failures += complete ? 0 : 1;
    }
    double exact = ExactFailure.probability(12, geometry);
    Checks.assertRate(failures, 20_000, exact, exact);
  }
}
