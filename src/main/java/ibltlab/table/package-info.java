/**
 * The tables: {@link ibltlab.table.Iblt} stores and lists entries, and {@link
 * ibltlab.table.DifferenceTable} reconciles two sets.
 */
@NullMarked
package ibltlab.table;

import org.jspecify.annotations.NullMarked;
