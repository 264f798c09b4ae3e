/** Runs sweeps on Apache Spark. It is built only under the {@code spark} profile. */
@NullMarked
package ibltlab.spark;

import org.jspecify.annotations.NullMarked;
