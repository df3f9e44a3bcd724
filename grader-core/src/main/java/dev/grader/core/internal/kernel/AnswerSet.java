package dev.grader.core.internal.kernel;

import java.util.List;

/**
 * All results of a {@link Query}.
 *
 * @param all the distinct results
 * @param cyclic whether there are none and the evaluation ran into a query that depends on itself
 */
public record AnswerSet(List<QueryAnswer> all, boolean cyclic) {}
