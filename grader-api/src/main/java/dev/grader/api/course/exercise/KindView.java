package dev.grader.api.course.exercise;

import dev.grader.core.internal.exercise.model.AnswerInput;
import dev.grader.core.internal.exercise.model.ExerciseKind;

/** What the pages need to know about a kind of exercise. {@link ExerciseKind} explains each component. */
public record KindView(
        String title, AnswerInput input, boolean takesDerivation, boolean hasSuite, boolean showsFindingsInPlace) {
    static KindView of(ExerciseKind kind) {
        boolean inPlace = kind.input().widget().showsFindingsInPlace();
        return new KindView(kind.title(), kind.input(), kind.takesDerivation(), kind.hasSuite(), inPlace);
    }
}
