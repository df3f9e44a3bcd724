/**
 * Internal. Turns a submission's bytes into a result: parses it, has the kernel check each step, then scores and
 * explains it. It uses the readers, {@code credit} and {@code explain}.
 */
@NullMarked
package dev.grader.core.internal.derivation.check;

import org.jspecify.annotations.NullMarked;
