/**
 * Reads numbered lines, and the evaluation sequences among them. Uses the readers' common package, and asks the kernel
 * whether a sequence matches its conclusion.
 */
@NullMarked
package dev.grader.core.internal.derivation.read.numbered;

import org.jspecify.annotations.NullMarked;
