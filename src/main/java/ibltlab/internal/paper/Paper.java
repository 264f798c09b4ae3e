package ibltlab.internal.paper;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.internal.text.Texts;
import ibltlab.simulation.Experiment;
import ibltlab.simulation.KeyKind;
import ibltlab.simulation.Result;
import ibltlab.theory.Bounds;
import ibltlab.theory.WideDouble;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's experiments. Its figures are lost, so the grids of m and s are ours. */
final class Paper {
  static final int ENTRIES = 210;
  static final int HASHES = 3;
  static final int FIGURE_2_ENTRIES = 100;
  static final List<Integer> FIGURE_2_HASHES = List.of(3, 4, 5, 6);
  static final int TABLE_SIZE = 10;

  private Paper() {}

  static List<Experiment> figure1() {
    return IntStream.iterate(210, m -> m <= 840, m -> m + 30)
        .mapToObj(
            m ->
                Experiment.of(
                    ENTRIES, new Geometry(HASHES, m), Hashes.SHA1, 32, KeyKind.INDEPENDENT))
        .toList();
  }

  static List<Geometry> figure2(int hashes) {
    return IntStream.rangeClosed(100 / hashes, 600 / hashes)
        .mapToObj(l -> new Geometry(hashes, hashes * l))
        .toList();
  }

  /**
   * Both hashes get the same keys, since keys depend only on their width, the seed and the trial.
   */
  static List<Experiment> figure4(String hash) {
    return IntStream.rangeClosed(6, 10)
        .mapToObj(
            s ->
                Experiment.of(
                    ENTRIES, new Geometry(HASHES, HASHES << s), hash, HASHES * s, KeyKind.DISTINCT))
        .toList();
  }

  static List<Experiment> all() {
    return Stream.of(figure1(), figure4(Hashes.SHA1), figure4(Hashes.SS_AVOIDING_IDENTITY))
        .flatMap(List::stream)
        .toList();
  }

  static List<Result> select(List<Result> results, List<Experiment> experiments) {
    return results.stream().filter(result -> experiments.contains(result.experiment())).toList();
  }

  /** Table I as Yugawa and Wadayama print it, row by row. */
  static List<BigInteger> printedTable() {
    return Arrays.stream(Texts.resource(Paper.class, "table1.txt").split("\\s+"))
        .map(BigInteger::new)
        .toList();
  }

  static WideDouble p2(Result result) {
    return Bounds.p2(ENTRIES, result.experiment().geometry());
  }

  static WideDouble p4(Result result) {
    return Bounds.p4(ENTRIES, result.experiment().geometry());
  }

  static WideDouble union(Result result) {
    return Bounds.union(ENTRIES, result.experiment().geometry());
  }
}
