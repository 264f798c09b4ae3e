package ibltlab.bench;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.simulation.Engine;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.Inputs;
import ibltlab.simulation.KeyKind;
import ibltlab.simulation.Plan;
import ibltlab.simulation.Result;
import ibltlab.simulation.Simulation;
import ibltlab.simulation.Workers;
import ibltlab.table.EntryConsumer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Trials at some points of figure 1: n = 210, k = 3, and SHA-1 on independent 32-bit keys. */
final class Figure1 {
  private static final int ENTRIES = 210;

  private final List<Experiment> points;
  private final TextbookIblt[] textbookTables;
  private final SplittableRandom random = new SplittableRandom(1);
  private long balance;
  private final EntryConsumer check = (key, value) -> balance -= key ^ value;

  Figure1(IntStream cells) {
    points =
        cells
            .mapToObj(
                m ->
                    Experiment.of(
                        ENTRIES,
                        new Geometry(3, m),
                        Hashes.SHA1,
                        Integer.SIZE,
                        KeyKind.INDEPENDENT))
            .toList();
    textbookTables =
        points.stream()
            .map(point -> new TextbookIblt(point.geometry(), Integer.BYTES))
            .toArray(TextbookIblt[]::new);
  }

  /** Runs that many trials a point through the real runner. */
  List<Result> run(Engine engine, Workers workers, int trials) {
    Plan plan = Plan.of(random.nextLong(), trials).withEngine(engine);
    return new Simulation(points, plan, Inputs.NONE).run(workers, () -> true);
  }

  /** Runs that many trials a point on textbook tables, and returns the failures. */
  int textbook(int trials) {
    int failures = 0;
    for (TextbookIblt table : textbookTables) {
      for (int trial = 0; trial < trials; trial++) {
        failures += lists(table) ? 0 : 1;
      }
    }
    return failures;
  }

  private boolean lists(TextbookIblt table) {
    table.clear();
    balance = 0;
    for (int i = 0; i < ENTRIES; i++) {
      long key = Integer.toUnsignedLong(random.nextInt());
      long value = Integer.toUnsignedLong(random.nextInt());
      table.insert(key, value);
      balance += key ^ value;
    }
    return table.drain(check) && balance == 0;
  }
}
