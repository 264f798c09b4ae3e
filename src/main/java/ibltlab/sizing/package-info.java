/**
 * The failure probability of one table ({@link ibltlab.sizing.Estimator}), the smallest table for a
 * target ({@link ibltlab.sizing.Designer}), and real hashes held against the ideal ({@link
 * ibltlab.sizing.Audit}). docs/sizing.md derives the methods.
 */
@NullMarked
package ibltlab.sizing;

import org.jspecify.annotations.NullMarked;
