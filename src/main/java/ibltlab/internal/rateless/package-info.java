/** The cells of a rateless table, the walk of a key through them, and their peeling. */
@NullMarked
package ibltlab.internal.rateless;

import org.jspecify.annotations.NullMarked;
