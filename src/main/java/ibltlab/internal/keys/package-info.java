/** Reading a user's keys. */
@NullMarked
package ibltlab.internal.keys;

import org.jspecify.annotations.NullMarked;
