package ibltlab.report;

/** How a {@link Grid} is written. */
public enum Format {
  /** Aligned and rounded, for people. */
  TABLE,
  /** One header row and full precision, the same in every locale. */
  CSV,
  /** An array with an object for each row. */
  JSON,
  /** As {@link #TABLE}, in Markdown. */
  MARKDOWN;

  /** Returns whether people read it, so that it may round numbers and add notes. */
  public boolean isForPeople() {
    return this == TABLE || this == MARKDOWN;
  }
}
