/**
 * From a key to its k cells. {@link ibltlab.hash.Hashes} has the built-in hashes, and {@link
 * ibltlab.hash.CellHash} is what you implement for your own.
 */
@NullMarked
package ibltlab.hash;

import org.jspecify.annotations.NullMarked;
