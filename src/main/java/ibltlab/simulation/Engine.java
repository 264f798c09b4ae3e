package ibltlab.simulation;

/** How a trial is decided. Both give the same counts for the same seed. */
public enum Engine {
  /** Fills the real table, lists it, and checks that what came out is what went in. */
  TABLE,
  /** Finds only the verdict and how many entries are left, without key or value sums. */
  SIEVE
}
