package ibltlab.theory;

/**
 * Numbers the multisets of small integers, largest element first, so that those with a smaller
 * maximum form a prefix.
 */
final class Multisets {
  /** [elements][max + 1]. */
  private final int[][] sizes;

  /** [elements][rank][added]: the rank after adding one more element. */
  private final int[][][] extended;

  Multisets(int mostElements, int max) {
    sizes = new int[mostElements + 1][max + 2];
    for (int elements = 0; elements <= mostElements; elements++) {
      for (int top = 0; top <= max; top++) {
        sizes[elements][top + 1] = (int) Math.round(count(elements, top));
      }
    }
    extended = new int[mostElements][][];
    for (int elements = 0; elements < mostElements; elements++) {
      extended[elements] = new int[size(elements, max)][max + 1];
      int top = 0;
      for (int rank = 0; rank < extended[elements].length; rank++) {
        while (rank >= size(elements, top)) {
          top++;
        }
        for (int added = 0; added <= max; added++) {
          extended[elements][rank][added] =
              added >= top
                  ? size(elements + 1, added - 1) + rank
                  : size(elements + 1, top - 1)
                      + with(elements - 1, rank - size(elements, top - 1), added);
        }
      }
    }
  }

  /**
   * Returns C(elements + max, elements), the number of multisets of that many integers from 0 to
   * max.
   */
  static double count(int elements, int max) {
    double count = 1;
    for (int i = 1; i <= elements; i++) {
      count = count * (max + i) / i;
    }
    return count;
  }

  int size(int elements, int max) {
    return sizes[elements][max + 1];
  }

  int with(int elements, int rank, int added) {
    return extended[elements][rank][added];
  }
}
