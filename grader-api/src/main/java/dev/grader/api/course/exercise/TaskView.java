package dev.grader.api.course.exercise;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.core.Exercise;
import dev.grader.core.Internals;
import dev.grader.core.Task;
import dev.grader.core.internal.derivation.editor.RuleReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exercise as one student gets it. Nothing here tells the answer.
 *
 * @param variant what {@code grader check --variant} takes to grade as the service does; null if all have one task
 * @param rules the grammar and rules as text, less any that are to be written
 * @param sheet the same, for a page to typeset
 * @param runs whether a program is handed in and run
 */
public record TaskView(
        @JsonUnwrapped ExerciseView exercise,
        String feedback,
        String instructions,
        @Nullable String goal,
        @Nullable String given,
        @Nullable String variant,
        String rules,
        RuleReference sheet,
        List<Object> promptTree,
        List<Object> instructionsTree,
        boolean runs) {
    public static TaskView of(ExerciseView view, Exercise exercise, Task task) {
        return new TaskView(
                view,
                exercise.feedback(),
                task.instructions(),
                task.goal().orElse(null),
                task.given().orElse(null),
                exercise.varies() && !exercise.runsPrograms() ? task.variant() : null,
                task.rules(),
                Internals.studio(task).sheet(),
                Markdown.tree(exercise.prompt().orElse("")),
                Markdown.tree(task.instructions()),
                exercise.runsPrograms());
    }
}
