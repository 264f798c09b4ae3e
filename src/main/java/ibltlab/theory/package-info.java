/**
 * Exact counts, proven bounds and thresholds for ideal hashing. Nothing here is random or does I/O.
 */
@NullMarked
package ibltlab.theory;

import org.jspecify.annotations.NullMarked;
