package dev.grader.core.internal.exercise.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.GraderException;
import dev.grader.core.GradingOption;
import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.hint.HintLevel;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.LocatedFinding;
import java.util.List;
import java.util.Set;

/** What one student is to do. Immutable and thread-safe. */
public interface ProblemInstance {
    ProblemStatement statement();

    /** Grades any bytes, with nothing withheld. A finding that tells the answer must have a discreet wording too. */
    GradingResult grade(byte[] submission);

    /** The same, where the circumstances matter. */
    default GradingResult grade(byte[] submission, Set<GradingOption> options) {
        return grade(submission);
    }

    /** The programs that an interpreter is to answer, as they are delivered. */
    default List<String> programs() {
        return List.of();
    }

    /** A submission that earns full marks. If there is none, a {@code GraderException} says why. */
    String answer();

    /** What is doubtful about it, each with its place in the file. */
    default List<String> warnings() {
        return List.of();
    }

    /** Hints for the holes of an unfinished submission. */
    default List<LocatedFinding> hints(byte[] submission, HintLevel reveal) {
        return List.of();
    }

    /** Makes sure that full marks can be had, by handing in the answer. */
    default void solve() {
        GradingResult graded = grade(answer().getBytes(UTF_8));
        if (graded.verdict() != Verdict.VALID) {
            throw new GraderException("The grader's own answer to this exercise does not earn full marks. "
                    + graded.findings().get(0).message());
        }
    }
}
