/** Reads any project's JMH results, judges two runs, and launches JMH. */
@NullMarked
package ibltlab.regression;

import org.jspecify.annotations.NullMarked;
