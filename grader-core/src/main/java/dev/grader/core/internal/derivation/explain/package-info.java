/** Internal. Says what is wrong with a step that the kernel has refused. Nothing here can change a verdict. */
@NullMarked
package dev.grader.core.internal.derivation.explain;

import org.jspecify.annotations.NullMarked;
