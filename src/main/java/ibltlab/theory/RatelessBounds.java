package ibltlab.theory;

import ibltlab.internal.rateless.Walk;

/** What is proven of peeling a rateless table's first m cells. Each takes time linear in m. */
public final class RatelessBounds {
  private RatelessBounds() {}

  /** Returns P2, the expected number of pairs of entries that have the same cells. */
  public static WideDouble p2(int entries, int cells) {
    Bounds.checkEntries(entries);
    return alike(2, cells).times(entries * (entries - 1.0) / 2);
  }

  /**
   * Returns a lower bound on failure: the Chung-Erd&#337;s bound on there being such a pair, or 1
   * if the entries outnumber the cells.
   */
  public static WideDouble lower(int entries, int cells) {
    return entries > cells
        ? WideDouble.of(1)
        : SharedBounds.chungErdos(entries, alike(2, cells), alike(3, cells));
  }

  /** The chance that two or three given entries agree in every cell. Cells are independent. */
  private static WideDouble alike(int count, int cells) {
    double chance = 1;
    for (int cell = 1; cell < cells; cell++) {
      double in = Walk.chance(cell);
      chance *= 1 - count * in * (1 - in); // For these counts, that is p^count + (1 - p)^count.
    }
    return WideDouble.of(chance);
  }
}
