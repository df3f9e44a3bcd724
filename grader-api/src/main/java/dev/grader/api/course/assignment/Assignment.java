package dev.grader.api.course.assignment;

import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.infrastructure.http.Tagged;
import dev.grader.api.ledger.Policy;
import java.math.BigDecimal;
import java.util.List;

/**
 * A group of exercises with one policy and one total of points.
 *
 * @param key the primary key, which other tables refer to
 * @param exercises the exercises' ids, in order
 */
public record Assignment(long key, String id, String title, List<String> exercises, Policy policy) {
    /** Returns this assignment's exercises that are in {@code visible}, in the assignment's order. */
    public List<ExerciseView> visibleExercises(List<ExerciseView> visible) {
        return exercises.stream()
                .flatMap(name -> visible.stream().filter(view -> view.id().equals(name)))
                .toList();
    }

    /** Returns the total points of this assignment's exercises that are in {@code visible}. */
    public BigDecimal points(List<ExerciseView> visible) {
        return visibleExercises(visible).stream().map(ExerciseView::points).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    String etag() {
        return Tagged.of(title, exercises, policy);
    }
}
