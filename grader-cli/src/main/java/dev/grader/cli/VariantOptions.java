package dev.grader.cli;

import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.Task;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that select one student's variant of an exercise. */
final class VariantOptions {
    private static final int QUOTED = 60;

    @Option(names = "--student", paramLabel = "ID", description = "Whose task, where the exercise has variants.")
    @Nullable
    String student;

    @Option(
            names = "--variant",
            paramLabel = "V",
            description = "In place of --student: a variant that the service stored.")
    @Nullable
    String variant;

    boolean isGiven() {
        return student != null || variant != null;
    }

    Task task(Exercise exercise) {
        if (variant != null && student != null) {
            throw new GraderException("Give --student or --variant, and not both.");
        }
        if (variant != null && !exercise.keeps(variant)) {
            // A variant can be a whole suite, so the message shows only its start.
            String start = variant.length() <= QUOTED
                    ? variant
                    : variant.substring(0, variant.offsetByCodePoints(QUOTED + 1, -1)) + "…";
            throw new GraderException("`" + start + "` is not a variant of " + exercise.id() + ".");
        }
        if (variant != null) {
            return exercise.restore(variant);
        }
        if (student == null && exercise.varies()) {
            throw new GraderException(
                    "Each student has their own variant of " + exercise.id() + ". Say whose with --student ID.");
        }
        return exercise.task(student == null ? "" : student);
    }
}
