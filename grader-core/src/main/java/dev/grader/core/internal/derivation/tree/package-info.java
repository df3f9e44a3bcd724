/** Internal. A derivation as a student wrote it, whatever the format. Nothing here says whether it is right. */
@NullMarked
package dev.grader.core.internal.derivation.tree;

import org.jspecify.annotations.NullMarked;
