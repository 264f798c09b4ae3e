package ibltlab.simulation;

import java.io.Serializable;

/**
 * Every N-th trial, starting with trial I - 1. Interleaving keeps shards disjoint however far each
 * is extended.
 *
 * @param index I, from 1 to N
 * @param count N, at most {@value #MAX_COUNT}
 */
public record Shard(int index, int count) implements Serializable {
  /** The most shards. */
  public static final int MAX_COUNT = 10_000;

  /** All trials. */
  public static final Shard WHOLE = new Shard(1, 1);

  /** Refuses a shard outside the limits. */
  public Shard {
    if (index < 1 || index > count || count > MAX_COUNT) {
      throw new IllegalArgumentException(
          "a shard is I/N with 1 <= I <= N <= " + MAX_COUNT + ", not " + index + "/" + count);
    }
  }

  /** The index of this shard's trial at a position, both counted from 0. */
  long trialAt(long position) {
    return position * count + index - 1;
  }

  /** How many of the first {@code trials} trials are this shard's. */
  long shareOf(long trials) {
    return (trials + count - index) / count;
  }
}
