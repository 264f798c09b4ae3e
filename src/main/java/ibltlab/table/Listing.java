package ibltlab.table;

import it.unimi.dsi.fastutil.longs.Long2LongMap;

/**
 * The result of listing a table.
 *
 * @param entries the values recovered, by key
 * @param complete whether these are all of the table's entries
 */
public record Listing(Long2LongMap entries, boolean complete) {}
