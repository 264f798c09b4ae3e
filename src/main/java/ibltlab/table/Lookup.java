package ibltlab.table;

/** What a table can tell about one key. */
public enum Lookup {
  /** One of the key's cells holds that key alone. */
  FOUND,
  /** One of the key's cells is empty, or holds another key alone. */
  ABSENT,
  /** Every one of the key's cells is too crowded to tell. */
  UNKNOWN
}
