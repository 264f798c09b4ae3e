/** Reading text as people save it, and writing files whole. */
@NullMarked
package ibltlab.files;

import org.jspecify.annotations.NullMarked;
