package dev.grader.core.internal.derivation.check;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.explain.Explainer;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.tree.StepTraversal;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Explanation;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.report.Underline;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lists the findings of judged derivations, in the order written. Where not all fit, errors are kept first. */
final class FindingCollector {
    /** A finding that is not worded yet, since most of a very wrong tree's are never listed. */
    private record Due(Step step, @Nullable List<Integer> path, Supplier<Explanation> explanation, boolean isError) {}

    /** Counts the findings of one severity, and admits the first of them. */
    private static final class Quota {
        /** The most positions in all their paths, each of which is as long as its step is deep. */
        private static final int POSITIONS = 250_000;

        int found;
        private long positions;

        boolean admits(int depth) {
            positions += depth;
            return ++found <= Assessment.LISTED && positions <= POSITIONS;
        }
    }

    private final Explainer explainer;
    private final List<Due> due = new ArrayList<>();
    private final ReaderResult reading;
    private final Map<Step, String> faults = new HashMap<>();
    private final Quota errors = new Quota();
    private final Quota warnings = new Quota();

    FindingCollector(CheckContext work, ReaderResult reading) {
        this.reading = reading;
        explainer = new Explainer(work);
    }

    void add(TreeJudgment judged, @Nullable Node goal) {
        if (goal != null && judged.fit != Kernel.GoalMatch.MEETS) {
            add(judged.root, null, true, () -> explainer.wrongGoal(judged.root, goal, judged.fit));
        }
        if (judged.verdict() == Verdict.VALID && judged.reordered.isEmpty()) {
            return;
        }
        StepTraversal traversal = new StepTraversal(judged.root);
        for (Step next = traversal.next(); next != null; next = traversal.next()) {
            Step step = next;
            InputException limit = judged.limitAt(step);
            CompiledRule reordered = judged.reordered.get(step);
            Explanation lapse = judged.lapses.get(step);
            if (limit != null) {
                add(
                        step,
                        traversal,
                        true,
                        () -> Explanation.of(limit.at(step.span().start())));
            } else if (judged.refused.contains(step)) {
                faults.put(step, "This step is wrong.");
                add(step, traversal, true, () -> refusal(step));
            } else if (lapse != null) {
                add(step, traversal, true, () -> lapse);
            } else if (step.kind() == Step.Kind.HOLE) {
                add(step, traversal, false, () -> explainer.hole(step));
            } else if (reordered != null) {
                add(step, traversal, false, () -> explainer.reordered(step, reordered));
            }
        }
    }

    private Explanation refusal(Step step) {
        String objection = reading.objections.get(step);
        return objection == null
                ? explainer.refusal(step)
                : Explanation.of(FindingCode.WRONG_RESULT, objection, Underline.of(step.span()));
    }

    /** Each faulty step, with its reason once the findings have been listed and if it is among them. */
    Map<Step, String> faults() {
        return faults;
    }

    boolean truncated() {
        int found = errors.found + warnings.found;
        return found > due.size() || found + reading.cautions.size() > Assessment.LISTED;
    }

    List<Remark> list(SourceText source) {
        List<Remark> remarks = new ArrayList<>();
        int room = Assessment.LISTED - errors.found;
        for (Due finding : due) {
            if (finding.isError() || room-- > 0) {
                Explanation explanation = word(finding);
                remarks.add(Remark.of(
                        explanation, finding.path(), finding.step().span().start(), source));
                if (finding.isError()) {
                    faults.put(finding.step(), explanation.message());
                }
            }
        }
        for (ReaderResult.Caution caution : reading.cautions) {
            if (room-- > 0) {
                FindingCode code =
                        caution.kind() == ReaderResult.Kind.UNUSED ? FindingCode.UNUSED : FindingCode.SEVERAL_STEPS;
                Explanation explanation = Explanation.of(code, caution.message(), Underline.of(caution.written()));
                remarks.add(Remark.of(explanation, null, caution.written().start(), source));
            }
        }
        return remarks;
    }

    private void add(Step step, @Nullable StepTraversal traversal, boolean isError, Supplier<Explanation> explanation) {
        if ((isError ? errors : warnings).admits(traversal == null ? 0 : traversal.depth())) {
            due.add(new Due(step, traversal == null ? null : traversal.path(), explanation, isError));
        }
    }

    /** The verdict stands even where there is no budget left to give the reason. */
    private static Explanation word(Due finding) {
        try {
            return finding.explanation().get();
        } catch (InputException exception) {
            Step step = finding.step();
            Underline mark = new Underline(step.span().start(), step.span().start(), "");
            if (finding.isError()) {
                return Explanation.of(
                        FindingCode.LIMIT,
                        "This step is wrong, but saying why passes a limit. " + exception.getMessage(),
                        mark);
            }
            return step.kind() == Step.Kind.HOLE
                    ? Explanation.of(FindingCode.HOLE, "This is not derived yet.", mark)
                    : Explanation.of(FindingCode.PREMISE_ORDER, "The rule has its premises in another order.", mark);
        }
    }
}
