package dev.grader.api.course.assignment;

import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.ledger.Policy;
import java.math.BigDecimal;
import java.util.List;

/**
 * Exercises under one policy and one total.
 *
 * @param key its row, which other tables refer to
 * @param exercises their ids, in order
 */
public record Assignment(long key, String id, String title, List<String> exercises, Policy policy) {
    /** Those of its exercises that are among the visible, in its own order. */
    public List<ExerciseView> visibleExercises(List<ExerciseView> visible) {
        return exercises.stream()
                .flatMap(name -> visible.stream().filter(view -> view.id().equals(name)))
                .toList();
    }

    /** What those are worth together. */
    public BigDecimal points(List<ExerciseView> visible) {
        return visibleExercises(visible).stream().map(ExerciseView::points).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
