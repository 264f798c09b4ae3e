/** Reads any project's JMH results, and judges two runs. */
@NullMarked
package ibltlab.internal.gate;

import org.jspecify.annotations.NullMarked;
