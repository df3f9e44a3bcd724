/**
 * Examines rule files rather than submissions: lints a system, tests its claims, states its inversion lemmas, and
 * compares two systems.
 */
@NullMarked
package dev.grader.core.internal.engine.lint;

import org.jspecify.annotations.NullMarked;
