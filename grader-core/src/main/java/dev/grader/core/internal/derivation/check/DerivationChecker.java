package dev.grader.core.internal.derivation.check;

import static java.util.Objects.requireNonNull;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TermText;
import dev.grader.core.internal.text.TextDecoder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks submissions against one system. Any bytes at all give an assessment. */
public final class DerivationChecker {
    /** The work allowed for any submission, and what each of its bytes adds. */
    private static final long WORK = 30_000_000;

    private static final long WORK_PER_BYTE = 24;
    private static final int CONCLUSION = 2_000;

    /** Scoring a tree runs the solver, so of a file's faulty trees only so many are scored. All are judged. */
    private static final int SCORED = 50;

    private final RuleSystem system;

    public DerivationChecker(RuleSystem system) {
        this.system = system;
    }

    /** Room for work on a submission of this many bytes. */
    public CheckContext workspace(long bytes) {
        return CheckContext.of(system, new Budget("Checking this submission", WORK + WORK_PER_BYTE * bytes));
    }

    /** A goal that cannot be read is no fault of the submission's, and is thrown as a {@link InputException}. */
    public Assessment check(byte[] submission, @Nullable String goalText) {
        return mark(submission, goalText).assessment();
    }

    /** The same, with the derivations themselves. */
    public AnnotatedResult mark(byte[] submission, @Nullable String goalText) {
        CheckContext work = workspace(submission.length);
        Node goal = goalText == null ? null : work.parser().goal(TermText.of(goalText));
        return assess(read(submission, goal, work), goal, Set.of());
    }

    /** A check for an exercise, which has read its goal and may require more. */
    public Assessment grade(byte[] submission, Node goal, Set<Requirement> required) {
        return assess(read(submission, goal), goal, required).assessment();
    }

    public ParsedSubmission read(byte[] submission, @Nullable Node goal) {
        return read(submission, goal, workspace(submission.length));
    }

    private static ParsedSubmission read(byte[] submission, @Nullable Node goal, CheckContext work) {
        SourceText source = new SourceText(submission);
        try {
            source = TextDecoder.notation(submission);
            return new ParsedSubmission(work, source, SubmissionText.read(source.bytes(), goal, work), null);
        } catch (InputException exception) {
            return new ParsedSubmission(work, source, null, exception);
        }
    }

    private AnnotatedResult assess(ParsedSubmission parsed, @Nullable Node goal, Set<Requirement> required) {
        SubmissionText read = parsed.submission;
        SourceText source = parsed.source();
        if (read == null) {
            return new AnnotatedResult(
                    List.of(), Map.of(), Assessment.unreadable(requireNonNull(parsed.unreadable()), source));
        }
        CheckContext work = parsed.work();
        List<Step> roots = read.roots();
        Verdict verdict = Verdict.VALID;
        double score = 1;
        int steps = 0;
        int faulty = 0;
        FindingCollector remarks = new FindingCollector(work, read.reading());
        for (Step root : roots) {
            TreeJudgment judged = new TreeJudgment(work, root, goal, required);
            verdict = judged.verdict().compareTo(verdict) < 0 ? judged.verdict() : verdict;
            faulty += judged.verdict() == Verdict.VALID ? 0 : 1;
            score = score == 0 || faulty > SCORED
                    ? score
                    : Math.min(score, Score.of(judged, goal, system, Math.min(roots.size(), SCORED)));
            steps += judged.steps();
            remarks.add(judged, goal);
        }
        String conclusion = system.printer().upTo(roots.get(roots.size() - 1).judgment(), CONCLUSION);
        List<Remark> listed = remarks.list(source);
        return new AnnotatedResult(
                roots,
                remarks.faults(),
                new Assessment(verdict, score, conclusion, steps, listed, remarks.truncated()));
    }
}
