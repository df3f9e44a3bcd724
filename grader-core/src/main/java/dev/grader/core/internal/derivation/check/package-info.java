/** Internal. The whole way from a submission's bytes to its assessment: read, judge each step, score, explain. */
@NullMarked
package dev.grader.core.internal.derivation.check;

import org.jspecify.annotations.NullMarked;
