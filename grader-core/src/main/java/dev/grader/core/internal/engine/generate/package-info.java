/** Internal. Makes programs for any system: at random from a seed, or all the small ones; and makes them smaller. */
@NullMarked
package dev.grader.core.internal.engine.generate;

import org.jspecify.annotations.NullMarked;
