/** Child processes and scratch folders, neither of which outlives this program. */
@NullMarked
package ibltlab.internal.system;

import org.jspecify.annotations.NullMarked;
