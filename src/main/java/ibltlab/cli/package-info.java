/** The command line: parsing, printing, progress and exit codes. It computes nothing. */
@NullMarked
package ibltlab.cli;

import org.jspecify.annotations.NullMarked;
