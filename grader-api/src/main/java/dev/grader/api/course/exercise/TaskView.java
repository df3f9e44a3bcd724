package dev.grader.api.course.exercise;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.core.Exercise;
import dev.grader.core.Internals;
import dev.grader.core.Task;
import dev.grader.core.internal.derivation.editor.RuleReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exercise as one student sees it. Nothing here reveals the answer.
 *
 * @param variant the value for {@code grader check --variant} that grades as the service does; null if all students
 *     have the same task
 * @param rules the grammar and rules as text, without any that the student must write
 * @param sheet the same grammar and rules, structured for a page to typeset
 * @param runs whether the student submits a program, which is then run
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
                Internals.editor(task).reference(),
                Markdown.tree(exercise.prompt().orElse("")),
                Markdown.tree(task.instructions()),
                exercise.runsPrograms());
    }
}
