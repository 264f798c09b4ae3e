/** The size of a difference, from how its counts scatter. */
@NullMarked
package ibltlab.internal.scatter;

import org.jspecify.annotations.NullMarked;
