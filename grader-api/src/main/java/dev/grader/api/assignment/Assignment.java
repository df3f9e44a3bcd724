package dev.grader.api.assignment;

import dev.grader.api.grade.Policy;
import java.util.List;

/**
 * Exercises under one policy and one total.
 *
 * @param key its row, which other tables refer to
 * @param exercises their ids, in order
 */
public record Assignment(long key, String id, String title, List<String> exercises, Policy policy) {}
