/**
 * Result files, key files, tables and charts, and the paper's experiments with their report. This
 * package needs the optional dependencies, and serves the command line.
 */
@NullMarked
package ibltlab.report;

import org.jspecify.annotations.NullMarked;
