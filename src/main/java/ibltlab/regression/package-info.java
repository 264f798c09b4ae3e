/**
 * Reads any project's JMH results, judges two runs, and runs the benchmarks of one or two builds.
 */
@NullMarked
package ibltlab.regression;

import org.jspecify.annotations.NullMarked;
