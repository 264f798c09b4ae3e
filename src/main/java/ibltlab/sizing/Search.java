package ibltlab.sizing;

import java.util.OptionalInt;
import java.util.function.IntPredicate;

/** Finds where a test turns true, with few calls if the first guess is near. */
final class Search {
  private Search() {}

  /**
   * Returns the least value from {@code low} to {@code high} that passes. What it returns was
   * tested, even if the test is not monotone.
   */
  static OptionalInt smallest(int guess, int low, int high, IntPredicate passes) {
    long failed = low - 1L;
    long passed = high + 1L;
    long probe = Math.max(low, Math.min(high, guess));
    for (long step = 1 + probe / 1000; passed - failed > 1; step *= 2) {
      if (passes.test((int) probe)) {
        passed = probe;
      } else {
        failed = probe;
      }
      if (failed < low) {
        probe = Math.max(low, passed - step);
      } else {
        probe = passed > high ? Math.min(high, failed + step) : (failed + passed) / 2;
      }
    }
    return passed > high ? OptionalInt.empty() : OptionalInt.of((int) passed);
  }
}
