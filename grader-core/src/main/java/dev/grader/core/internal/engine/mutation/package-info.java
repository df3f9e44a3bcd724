/**
 * Generates mutants: copies of a system with one mistake, each of which models a buggy interpreter. They measure how
 * strong a test suite is, and help to diagnose a student's bug. Uses the rule compiler and the solver.
 */
@NullMarked
package dev.grader.core.internal.engine.mutation;

import org.jspecify.annotations.NullMarked;
