/** The paper's experiments, figures and claims. */
@NullMarked
package ibltlab.internal.paper;

import org.jspecify.annotations.NullMarked;
