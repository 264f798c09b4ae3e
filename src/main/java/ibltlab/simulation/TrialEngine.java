package ibltlab.simulation;

/** Decides the trials of one experiment, on one thread, without allocating. */
interface TrialEngine {
  /** The outcome in which listing reported something false. */
  int WRONG = -1;

  /**
   * Decides the trial last drawn. Returns 0 for success, {@link #WRONG}, or the number of entries
   * left.
   */
  int decide();

  static TrialEngine create(Experiment experiment, Engine engine, Trial trial) {
    if (experiment.layout() != Layout.SUBTABLES) {
      return new ArrayEngine(experiment, trial);
    }
    return engine == Engine.SIEVE
        ? new SieveEngine(experiment.geometry(), trial)
        : new TableEngine(experiment, trial);
  }
}
