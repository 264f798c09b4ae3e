package ibltlab.simulation;

import ibltlab.hash.Geometry;
import ibltlab.table.DifferenceTable;
import ibltlab.table.EntryConsumer;
import ibltlab.table.Iblt;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Fills the real table, lists it, and checks that what came out is what went in. */
final class TableEngine implements TrialEngine {
  private final Trial trial;
  private final long[] keys;

  /** Each value holds its entry's index under arbitrary high bits, so checking needs no search. */
  private final long[] values;

  private final boolean[] listed;
  private final BooleanSupplier fillAndList;
  private int recovered;
  private boolean wrong;

  TableEngine(Experiment experiment, Trial trial) {
    this.trial = trial;
    this.keys = trial.keys;
    this.values = new long[keys.length];
    this.listed = new boolean[keys.length];
    Arrays.setAll(values, i -> (TrialRandom.scramble(i + 1L) << Integer.SIZE) | i);
    Experiment.Split split = experiment.split();
    this.fillAndList =
        split == null ? plain(experiment.geometry()) : difference(experiment.geometry(), split);
  }

  private BooleanSupplier plain(Geometry geometry) {
    Iblt table = new Iblt(geometry, trial.hash, 0);
    EntryConsumer check = (key, value) -> check(key, value, 0, keys.length);
    return () -> {
      table.clear(trial.hashSeed());
      table.insertAll(keys, values);
      return table.drain(check);
    };
  }

  private BooleanSupplier difference(Geometry geometry, Experiment.Split split) {
    DifferenceTable here = new DifferenceTable(geometry, trial.hash, 0, split.checksumBits());
    DifferenceTable there = new DifferenceTable(geometry, trial.hash, 0, split.checksumBits());
    int kept = keys.length - split.subtracted();
    EntryConsumer checkHere = (key, value) -> check(key, value, 0, kept);
    EntryConsumer checkThere = (key, value) -> check(key, value, kept, keys.length);
    return () -> {
      here.clear(trial.hashSeed());
      there.clear(trial.hashSeed());
      for (int i = 0; i < keys.length; i++) {
        (i < kept ? here : there).insert(keys[i], values[i]);
      }
      here.subtract(there);
      return here.list(checkHere, checkThere);
    };
  }

  private void check(long key, long value, int from, int to) {
    int index = (int) value;
    if (index >= from
        && index < to
        && keys[index] == key
        && values[index] == value
        && !listed[index]) {
      listed[index] = true;
      recovered++;
    } else {
      wrong = true;
    }
  }

  @Override
  public int decide() {
    Arrays.fill(listed, false);
    recovered = 0;
    wrong = false;
    boolean complete = fillAndList.getAsBoolean();
    return wrong || complete != (recovered == keys.length) ? WRONG : keys.length - recovered;
  }
}
