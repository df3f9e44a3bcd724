/** Internal. Examines systems rather than students: lints one, tests what it claims, inverts it, compares two. */
@NullMarked
package dev.grader.core.internal.engine.lint;

import org.jspecify.annotations.NullMarked;
