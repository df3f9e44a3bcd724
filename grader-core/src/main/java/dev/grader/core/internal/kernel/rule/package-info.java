/** Trusted. Inference rules as data: as the rule file states them, and compiled into patterns and operations. */
@NullMarked
package dev.grader.core.internal.kernel.rule;

import org.jspecify.annotations.NullMarked;
