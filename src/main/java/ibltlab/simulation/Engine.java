package ibltlab.simulation;

/**
 * How a trial in subtables is decided. Both give the same counts for the same seed. Other layouts
 * have one engine, which is used whatever is asked for.
 */
public enum Engine {
  /** Fills the real table, lists it, and checks that what came out is what went in. */
  TABLE,
  /** Finds only the verdict and how many entries are left, without key or value sums. */
  SIEVE
}
