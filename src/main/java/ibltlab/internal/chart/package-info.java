/** Draws charts. */
@NullMarked
package ibltlab.internal.chart;

import org.jspecify.annotations.NullMarked;
