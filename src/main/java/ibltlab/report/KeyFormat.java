package ibltlab.report;

/** How the keys of a file are written. One format applies to the whole file. */
public enum KeyFormat {
  /** Whole numbers; a negative one is taken in two's complement. */
  DECIMAL,
  /** Hexadecimal numbers, with or without {@code 0x}, in either case. */
  HEX,
  /** UUIDs with their hyphens, read as 32 hexadecimal digits. */
  UUID,
  /** Anything. */
  TEXT
}
