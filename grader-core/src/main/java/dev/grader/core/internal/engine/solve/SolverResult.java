package dev.grader.core.internal.engine.solve;

import org.jspecify.annotations.Nullable;

/**
 * The result of looking for a derivation.
 *
 * @param derivation a derivation of the goal that the kernel has accepted, if one was found
 * @param outcome what the goal's inputs evaluate to; with no derivation, that is another result, stuck or a timeout
 */
public record SolverResult(@Nullable Derivation derivation, Outcome outcome) {}
