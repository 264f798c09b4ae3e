/** Runs JMH benchmarks in turns, so that those to be compared meet the same noise. */
@NullMarked
package ibltlab.internal.race;

import org.jspecify.annotations.NullMarked;
