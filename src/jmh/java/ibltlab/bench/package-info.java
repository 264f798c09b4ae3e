/**
 * The JMH benchmarks, and the baselines they are held against. Unless a benchmark says otherwise,
 * one operation handles {@code n} entries, keys or trials.
 */
@NullMarked
package ibltlab.bench;

import org.jspecify.annotations.NullMarked;
