/**
 * Arithmetic on whole arrays, shaped so that the JIT turns it into vector instructions: each loop
 * is small, has only longs in it, and indexes all its arrays alike.
 */
@NullMarked
package ibltlab.internal.lanes;

import org.jspecify.annotations.NullMarked;
