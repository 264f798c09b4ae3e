/** Text that comes in from files, and goes out to people. */
@NullMarked
package ibltlab.internal.text;

import org.jspecify.annotations.NullMarked;
