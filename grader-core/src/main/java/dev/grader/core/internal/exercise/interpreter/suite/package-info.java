/** Internal. Test suites for students' interpreters, drawn from the rules and chosen to expose their faulty variants. */
@NullMarked
package dev.grader.core.internal.exercise.interpreter.suite;

import org.jspecify.annotations.NullMarked;
