/**
 * Evaluates programs and finds derivations. Not trusted: a derivation is handed out only after the kernel has accepted
 * each of its steps.
 */
@NullMarked
package dev.grader.core.internal.engine.solve;

import org.jspecify.annotations.NullMarked;
