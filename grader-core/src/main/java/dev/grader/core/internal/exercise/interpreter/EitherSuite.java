package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.GradingOption;
import dev.grader.core.Verdict;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.exercise.model.ProblemStatement;
import dev.grader.core.internal.report.GradingResult;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Grades outputs on the current suite, or on the one that the first release made from the same exercise if they answer
 * that. So a class that was handed its programs before an upgrade keeps its marks.
 */
record EitherSuite(SuiteGrader current, Supplier<SuiteGrader> earlier) implements ProblemInstance {
    /** Suites of up to this size may have most of their cases in common, even in the same order. */
    private static final int SMALL_SUITE = 50;

    @Override
    public GradingResult grade(byte[] submission, Set<GradingOption> options) {
        GradingResult now = current.grade(submission, options);
        if (now.verdict() == Verdict.VALID || (now.total() > SMALL_SUITE && 2 * now.passed() > now.total())) {
            return now;
        }
        GradingResult before = earlier.get().grade(submission, options);
        // A few more answers may be right by chance, but not a fifth of them all.
        boolean fitsBetter = 5 * (before.passed() - now.passed()) > now.total() && before.score() > now.score();
        return fitsBetter || before.verdict() == Verdict.VALID ? before : now;
    }

    @Override
    public GradingResult grade(byte[] submission) {
        return grade(submission, Set.of());
    }

    @Override
    public ProblemStatement statement() {
        return current.statement();
    }

    @Override
    public List<String> programs() {
        return current.programs();
    }

    @Override
    public String answer() {
        return current.answer();
    }

    @Override
    public void verifySolvable() {
        current.verifySolvable();
    }
}
