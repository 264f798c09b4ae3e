/**
 * Arithmetic on whole arrays, shaped so that the JIT turns it into vector instructions: each loop
 * is small, has only longs in it, and indexes all its arrays alike. Also the tests that keep
 * branches out of hot loops.
 */
@NullMarked
package ibltlab.internal.lanes;

import org.jspecify.annotations.NullMarked;
