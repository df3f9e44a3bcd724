package dev.grader.core.internal.check;

import static java.util.Objects.requireNonNull;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.Step;
import dev.grader.core.internal.kernel.Workspace;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.rules.RuleSystem;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.Decoder;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Phrase;
import dev.grader.core.internal.text.Source;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks submissions against one system. Any bytes at all give an assessment. */
public final class Checker {
    /** The work allowed for any submission, and what each of its bytes adds. */
    private static final long WORK = 30_000_000;

    private static final long WORK_PER_BYTE = 24;
    private static final int CONCLUSION = 2_000;

    /** Scoring a tree runs the solver, so of a file's faulty trees only so many are scored. All are judged. */
    private static final int SCORED = 50;

    private final RuleSystem system;

    public Checker(RuleSystem system) {
        this.system = system;
    }

    /** Room for work on a submission of this many bytes. */
    public Workspace workspace(long bytes) {
        return Workspace.of(system, new Budget("Checking this submission", WORK + WORK_PER_BYTE * bytes));
    }

    /** A goal that cannot be read is no fault of the submission's, and is thrown as a {@link Fault}. */
    public Assessment check(byte[] submission, @Nullable String goalText) {
        return mark(submission, goalText).assessment();
    }

    /** The same, with the derivations themselves. */
    public Marked mark(byte[] submission, @Nullable String goalText) {
        Workspace work = workspace(submission.length);
        Node goal = goalText == null ? null : work.parser().goal(Phrase.of(goalText));
        return assess(read(submission, goal, work), goal, Set.of());
    }

    /** A check for an exercise, which has read its goal and may require more. */
    public Assessment grade(byte[] submission, Node goal, Set<Requirement> required) {
        return assess(read(submission, goal), goal, required).assessment();
    }

    public Parsed read(byte[] submission, @Nullable Node goal) {
        return read(submission, goal, workspace(submission.length));
    }

    private static Parsed read(byte[] submission, @Nullable Node goal, Workspace work) {
        Source source = new Source(submission);
        try {
            source = Decoder.notation(submission);
            return new Parsed(work, source, Submission.read(source.bytes(), goal, work), null);
        } catch (Fault fault) {
            return new Parsed(work, source, null, fault);
        }
    }

    private Marked assess(Parsed parsed, @Nullable Node goal, Set<Requirement> required) {
        Submission read = parsed.submission;
        Source source = parsed.source();
        if (read == null) {
            return new Marked(List.of(), Map.of(), Assessment.unreadable(requireNonNull(parsed.unreadable()), source));
        }
        Workspace work = parsed.work();
        List<Step> roots = read.roots();
        Verdict verdict = Verdict.VALID;
        double score = 1;
        int steps = 0;
        int faulty = 0;
        Remarks remarks = new Remarks(work, read.reading());
        for (Step root : roots) {
            Judged judged = new Judged(work, root, goal, required);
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
        return new Marked(
                roots,
                remarks.faults(),
                new Assessment(verdict, score, conclusion, steps, listed, remarks.truncated()));
    }
}
