package dev.grader.core.internal.files.results;

import java.math.BigDecimal;

/**
 * What the result files need to know about an exercise.
 *
 * @param points what a score of 1 is worth
 */
public record GradeItem(String id, String title, BigDecimal points) {}
