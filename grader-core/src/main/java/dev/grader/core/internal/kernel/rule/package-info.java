/** Internal. Rules as a file states them, the same taken apart into steps, and the system that holds them. */
@NullMarked
package dev.grader.core.internal.kernel.rule;

import org.jspecify.annotations.NullMarked;
