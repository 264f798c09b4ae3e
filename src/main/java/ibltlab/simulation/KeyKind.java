package ibltlab.simulation;

import java.util.Locale;

/** How a trial draws its n keys of b bits. All but {@link #INDEPENDENT} give distinct keys. */
public enum KeyKind {
  /** Uniformly, without repeats. */
  DISTINCT,
  /** Uniformly and independently, as in the paper. A repeat always fails. */
  INDEPENDENT,
  /** Consecutive integers from a random start. */
  SEQUENTIAL,
  /** Steps of one random power of two, from a random start. */
  STRIDED,
  /** Rising by random gaps of 1 to 1,000, from a random start. */
  TIMESTAMPS,
  /** Without repeats, from a {@link KeyPool}. */
  FILE;

  /** Returns the name used in flags and files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Reads a label, or a pool's label such as {@code file:0123abcd}. */
  static KeyKind parse(String label) {
    for (KeyKind kind : values()) {
      if (kind == FILE ? label.startsWith(KeyPool.PREFIX) : label.equals(kind.label())) {
        return kind;
      }
    }
    throw new IllegalArgumentException(
        "unknown keys '"
            + label
            + "': choose from distinct, independent, sequential, strided, timestamps");
  }
}
