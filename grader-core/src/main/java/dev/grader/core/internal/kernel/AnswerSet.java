package dev.grader.core.internal.kernel;

import java.util.List;

/**
 * All that a query comes to.
 *
 * @param all its distinct results
 * @param cyclic whether it has none and needs itself, or something that needs itself
 * @param culprit if it has none, the innermost judgment that no rule derives
 */
public record AnswerSet(List<QueryAnswer> all, boolean cyclic, Query culprit) {}
