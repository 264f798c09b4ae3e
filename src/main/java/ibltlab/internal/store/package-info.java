/** The result file: its columns, reading it, and saving to it. */
@NullMarked
package ibltlab.internal.store;

import org.jspecify.annotations.NullMarked;
