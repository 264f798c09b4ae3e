package ibltlab.table;

import it.unimi.dsi.fastutil.longs.Long2LongMap;

/**
 * The result of listing a {@link DifferenceTable} after a subtraction.
 *
 * @param onlyHere entries of this table that the subtracted one lacked, by key
 * @param onlyThere entries of the subtracted table that this one lacked, by key
 * @param complete whether these are all of the differences
 */
public record Difference(Long2LongMap onlyHere, Long2LongMap onlyThere, boolean complete) {}
