/**
 * Tables for people and programs, and the doors to key files, result files, charts and the paper.
 * This package needs the optional dependencies, and serves the command line.
 */
@NullMarked
package ibltlab.report;

import org.jspecify.annotations.NullMarked;
