package dev.grader.core.internal.check;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.Step;
import dev.grader.core.internal.derivation.Walk;
import dev.grader.core.internal.explain.Code;
import dev.grader.core.internal.explain.Explainer;
import dev.grader.core.internal.explain.Explanation;
import dev.grader.core.internal.explain.Mark;
import dev.grader.core.internal.format.reading.Reading;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.Workspace;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.rules.Clause;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lists the findings of judged derivations, in the order written. Where not all fit, errors are kept first. */
final class Remarks {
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
    private final Reading reading;
    private final Map<Step, String> faults = new HashMap<>();
    private final Quota errors = new Quota();
    private final Quota warnings = new Quota();

    Remarks(Workspace work, Reading reading) {
        this.reading = reading;
        explainer = new Explainer(work);
    }

    void add(Judged judged, @Nullable Node goal) {
        if (goal != null && judged.fit != Kernel.Fit.MEETS) {
            add(judged.root, null, true, () -> explainer.wrongGoal(judged.root, goal, judged.fit));
        }
        if (judged.verdict() == Verdict.VALID && judged.reordered.isEmpty()) {
            return;
        }
        Walk walk = new Walk(judged.root);
        for (Step next = walk.next(); next != null; next = walk.next()) {
            Step step = next;
            Fault limit = judged.limitAt(step);
            Clause reordered = judged.reordered.get(step);
            Explanation lapse = judged.lapses.get(step);
            if (limit != null) {
                add(
                        step,
                        walk,
                        true,
                        () -> Explanation.of(limit.at(step.written().start())));
            } else if (judged.refused.contains(step)) {
                faults.put(step, "This step is wrong.");
                add(step, walk, true, () -> refusal(step));
            } else if (lapse != null) {
                add(step, walk, true, () -> lapse);
            } else if (step.kind() == Step.Kind.HOLE) {
                add(step, walk, false, () -> explainer.hole(step));
            } else if (reordered != null) {
                add(step, walk, false, () -> explainer.reordered(step, reordered));
            }
        }
    }

    private Explanation refusal(Step step) {
        String objection = reading.objections.get(step);
        return objection == null
                ? explainer.refusal(step)
                : Explanation.of(Code.WRONG_RESULT, objection, Mark.of(step.written()));
    }

    /** Each faulty step, with its reason once the findings have been listed and if it is among them. */
    Map<Step, String> faults() {
        return faults;
    }

    boolean truncated() {
        int found = errors.found + warnings.found;
        return found > due.size() || found + reading.cautions.size() > Assessment.LISTED;
    }

    List<Remark> list(Source source) {
        List<Remark> remarks = new ArrayList<>();
        int room = Assessment.LISTED - errors.found;
        for (Due finding : due) {
            if (finding.isError() || room-- > 0) {
                Explanation explanation = word(finding);
                remarks.add(Remark.of(
                        explanation, finding.path(), finding.step().written().start(), source));
                if (finding.isError()) {
                    faults.put(finding.step(), explanation.message());
                }
            }
        }
        for (Reading.Caution caution : reading.cautions) {
            if (room-- > 0) {
                Code code = caution.kind() == Reading.Kind.UNUSED ? Code.UNUSED : Code.SEVERAL_STEPS;
                Explanation explanation = Explanation.of(code, caution.message(), Mark.of(caution.written()));
                remarks.add(Remark.of(explanation, null, caution.written().start(), source));
            }
        }
        return remarks;
    }

    private void add(Step step, @Nullable Walk walk, boolean isError, Supplier<Explanation> explanation) {
        if ((isError ? errors : warnings).admits(walk == null ? 0 : walk.depth())) {
            due.add(new Due(step, walk == null ? null : walk.path(), explanation, isError));
        }
    }

    /** The verdict stands even where there is no budget left to give the reason. */
    private static Explanation word(Due finding) {
        try {
            return finding.explanation().get();
        } catch (Fault fault) {
            Step step = finding.step();
            Mark mark = new Mark(step.written().start(), step.written().start(), "");
            if (finding.isError()) {
                return Explanation.of(
                        Code.LIMIT, "This step is wrong, but saying why passes a limit. " + fault.getMessage(), mark);
            }
            return step.kind() == Step.Kind.HOLE
                    ? Explanation.of(Code.HOLE, "This is not derived yet.", mark)
                    : Explanation.of(Code.PREMISE_ORDER, "The rule has its premises in another order.", mark);
        }
    }
}
