package dev.grader.core.internal.engine.solve;

import org.jspecify.annotations.Nullable;

/**
 * What the search for a derivation comes to.
 *
 * @param derivation a derivation of the goal that the kernel has accepted, if one was found
 * @param outcome if none was, what the goal's inputs come to instead: another result, no result, or no answer in time
 */
public record SolverResult(@Nullable Derivation derivation, Outcome outcome) {}
