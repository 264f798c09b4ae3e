/** Lays out benchmark runs and comparisons. */
@NullMarked
package ibltlab.internal.summary;

import org.jspecify.annotations.NullMarked;
