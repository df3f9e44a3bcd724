package dev.grader.core;

import dev.grader.core.internal.derivation.explain.RuleReferenceText;
import dev.grader.core.internal.derivation.hint.HintLevel;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.report.FeedbackLevel;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One student's part of an {@link Exercise}: what they are shown, and what grades their answer. All but {@link #answer}
 * may be shown to them. Immutable and safe to share between threads.
 */
public final class Task {
    private final ProblemInstance problem;
    private final String variant;
    private final FeedbackLevel feedback;
    private final boolean runsPrograms;

    Task(ProblemInstance problem, String variant, FeedbackLevel feedback, boolean runsPrograms) {
        this.runsPrograms = runsPrograms;
        this.problem = problem;
        this.variant = variant;
        this.feedback = feedback;
    }

    /** What to hand in, and in what form. */
    public String instructions() {
        return problem.statement().instructions();
    }

    /** The judgment, program or property that it is about. */
    public Optional<String> goal() {
        return Optional.ofNullable(problem.statement().goal());
    }

    /** The tree to complete or to examine. */
    public Optional<String> given() {
        return Optional.ofNullable(problem.statement().given());
    }

    /** The grammar and the rules as plain text, less any that the student is to write. */
    public String rules() {
        return RuleReferenceText.of(problem.statement().rules());
    }

    /** What sets this task apart from other students', to be stored for {@link Exercise#restore}. */
    public String variant() {
        return variant;
    }

    ProblemInstance assignment() {
        return problem;
    }

    boolean runsPrograms() {
        return runsPrograms;
    }

    /** The programs of an interpreter exercise, as its student gets them; none for any other kind. */
    public List<String> suite() {
        return problem.programs();
    }

    /**
     * Grades any bytes, at the exercise's level of feedback. A bad submission is a finding, never an exception. Where
     * the exercise {@link Exercise#runsPrograms}, they are one source file or a zip.
     *
     * @throws GraderException if a program is to be run and no sandbox works here
     */
    public Report grade(byte[] submission, GradingOption... options) {
        Set<GradingOption> chosen = Set.copyOf(List.of(options));
        return ExceptionTranslator.call(() -> problem.grade(submission, chosen)).shownAt(feedback);
    }

    /**
     * For each hole of a derivation, which rule to use; or for the goal, if the submission is empty. It grades nothing.
     * There are none where the exercise allows none, and a text that cannot be read gets its error instead.
     *
     * @param premises whether to go on to that rule's premises, if the exercise allows it
     */
    public List<Finding> hints(byte[] submission, boolean premises) {
        HintLevel level = premises ? HintLevel.PREMISES : HintLevel.RULE;
        return List.copyOf(ExceptionTranslator.call(() -> problem.hints(submission, level)));
    }

    /**
     * A model answer, for staff.
     *
     * @throws GraderException if there is none, which {@link Exercise#lint} would have said
     */
    public String answer() {
        return ExceptionTranslator.call(problem::answer);
    }
}
