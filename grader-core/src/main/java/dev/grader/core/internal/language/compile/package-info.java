/**
 * Compiles a rule for the kernel: moves the computed terms out of its patterns, and orders its operations. A verdict
 * trusts this translation.
 */
@NullMarked
package dev.grader.core.internal.language.compile;

import org.jspecify.annotations.NullMarked;
