package dev.grader.core.internal.derivation.explain;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.AnswerSet;
import dev.grader.core.internal.kernel.Matcher;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.rule.RuleOperation;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.report.FindingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one step through one rule in the order of the report's codes, to find the first thing that is wrong. */
final class StepDiagnosis {
    private final CheckContext work;
    private final Matcher matcher;
    private final CompiledRule rule;
    private final Node conclusion;
    private final Node[] premises;
    private final Node[] written;
    /** For each of the rule's premises, the written one that is being tried for it. */
    private final int[] order;

    private @Nullable RuleFailure closest;

    private StepDiagnosis(CheckContext work, CompiledRule rule, Step step) {
        this.work = work;
        this.rule = rule;
        matcher = work.matcher();
        conclusion = step.judgment();
        premises = step.premises();
        written = step.conditions();
        order = new int[premises.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
    }

    static RuleFailure of(CheckContext work, CompiledRule rule, Step step) {
        return new StepDiagnosis(work, rule, step).run();
    }

    private RuleFailure run() {
        boolean sameJudgment = rule.relation == conclusion.constructor();
        @Nullable Term[] bindings = sameJudgment ? bind(0) : null;
        if (bindings == null) {
            return failure(FindingCode.RULE_MISMATCH, sameJudgment ? 1 : 0, new Term[rule.bindingCount]);
        }
        if (premises.length != rule.premises.length) {
            int distance = Math.abs(premises.length - rule.premises.length);
            return failure(
                    premises.length == 0 ? FindingCode.NOT_AN_AXIOM : FindingCode.PREMISE_COUNT, -distance, bindings);
        }
        arrange(0, bindings);
        return requireNonNull(closest);
    }

    /** Tries each written premise in the rule's next place. The written order comes first, and so wins a tie. */
    private void arrange(int next, @Nullable Term[] bindings) {
        if (next == order.length) {
            consider(new Steps(bindings).run());
            return;
        }
        for (int pick = next; pick < order.length; pick++) {
            work.terms().budget().spend(16);
            swap(next, pick);
            @Nullable Term[] more = bind(next + 1);
            if (more == null) {
                consider(mismatch(next));
            } else {
                arrange(next + 1, more);
            }
            swap(next, pick);
        }
    }

    private void swap(int i, int j) {
        int moved = order[i];
        order[i] = order[j];
        order[j] = moved;
    }

    private void consider(RuleFailure failure) {
        closest = failure.isCloserThan(closest) ? failure : closest;
    }

    /** Matches the inputs and the first few premises; null if they do not fit together. */
    private @Nullable Term @Nullable [] bind(int count) {
        @Nullable Term[] bindings = new Term[rule.bindingCount];
        Term[] inputs = conclusion.inputs();
        boolean fits = true;
        for (int i = 0; i < inputs.length; i++) {
            fits = fits && matcher.matchRigid(rule.inputs[i], inputs[i], bindings);
        }
        for (int i = 0; i < count; i++) {
            fits = fits && matcher.matchRigid(rule.premises[i], premises[order[i]], bindings);
        }
        fits = fits && matcher.match(rule.inputs, inputs, bindings);
        for (int i = 0; i < count; i++) {
            fits = fits && matcher.match(rule.premises[i], premises[order[i]], bindings);
        }
        return fits ? bindings : null;
    }

    private RuleFailure mismatch(int premise) {
        // A premise that fits out of turn is less likely to be what was meant than one that fits in its place.
        int inPlace = 0;
        for (int i = 0; i < premise; i++) {
            inPlace += order[i] == i ? 2 : 1;
        }
        @Nullable Term[] before = bind(premise);
        List<@Nullable Term> known = Arrays.asList(before == null ? new Term[rule.bindingCount] : before);
        return new RuleFailure(FindingCode.PREMISE_MISMATCH, rule, inPlace, premise, order[premise], null, known);
    }

    private RuleFailure failure(FindingCode code, int progress, @Nullable Term[] bindings) {
        return new RuleFailure(code, rule, progress, -1, -1, null, Arrays.asList(bindings));
    }

    /** What is left once the premises match: the values that they compute, the side conditions, and the result. */
    private final class Steps {
        private final List<RuleOperation> pending = new ArrayList<>();
        private @Nullable Term[] bindings;

        Steps(@Nullable Term[] bindings) {
            this.bindings = bindings;
            for (FindingCode code : List.of(
                    FindingCode.RULE_MISMATCH,
                    FindingCode.PREMISE_MISMATCH,
                    FindingCode.SIDE_CONDITION,
                    FindingCode.WRONG_RESULT)) {
                for (RuleOperation operation : rule.operations) {
                    if (!operation.isPremise() && blame(operation) == code) {
                        pending.add(operation);
                    }
                }
            }
        }

        private FindingCode blame(RuleOperation operation) {
            if (operation.line < 0) {
                return operation.line == RuleOperation.INPUT ? FindingCode.RULE_MISMATCH : FindingCode.WRONG_RESULT;
            }
            return Rule.isPremise(rule.source.above().get(operation.line))
                    ? FindingCode.PREMISE_MISMATCH
                    : FindingCode.SIDE_CONDITION;
        }

        RuleFailure run() {
            RuleFailure failure = takeReady();
            @Nullable Term[] withoutResult = bindings.clone();
            if (failure == null && matcher.match(rule.outputs, conclusion.outputs(), bindings)) {
                // Some conditions are about the result itself, such as that it is an instance of a scheme.
                failure = takeReady();
            } else {
                bindings = withoutResult;
            }
            if (failure != null && failure.code() != FindingCode.WRONG_RESULT) {
                return failure;
            }
            List<Node> asked = work.kernel().conditions(rule, bindings);
            for (int i = 0; i < written.length; i++) {
                if (!work.kernel().isAmong(written[i], asked)) {
                    return new RuleFailure(FindingCode.SIDE_CONDITION, rule, 1, -1, i, null, Arrays.asList(bindings));
                }
            }
            return failure(FindingCode.WRONG_RESULT, 0, withoutResult);
        }

        /** Takes each step whose inputs are known, and returns the failure of the first that fails. */
        private @Nullable RuleFailure takeReady() {
            for (int i = 0; i < pending.size(); i++) {
                RuleOperation operation = ready(pending.get(i));
                if (operation != null) {
                    pending.remove(i);
                    if (!take(operation)) {
                        return failed(operation);
                    }
                    i = -1;
                }
            }
            return null;
        }

        private @Nullable RuleOperation ready(RuleOperation operation) {
            for (Term input : matcher.instantiate(operation.inputs, bindings)) {
                if (!input.isGround()) {
                    RuleOperation reverse = operation.reverse;
                    return reverse != null && reverse.relation.builtin() == Builtin.IDENTITY ? ready(reverse) : null;
                }
            }
            return operation;
        }

        private boolean take(RuleOperation operation) {
            AnswerSet answers =
                    work.evaluator().answers(operation.relation, matcher.instantiate(operation.inputs, bindings));
            return matcher.matchAny(operation.outputs, answers.all(), bindings);
        }

        private RuleFailure failed(RuleOperation operation) {
            FindingCode code = blame(operation);
            if (code == FindingCode.PREMISE_MISMATCH) {
                int premise = 0;
                for (Node line : rule.source.above().subList(0, operation.line)) {
                    premise += Rule.isPremise(line) ? 1 : 0;
                }
                return mismatch(premise);
            }
            Node condition =
                    code == FindingCode.SIDE_CONDITION ? rule.source.above().get(operation.line) : null;
            return new RuleFailure(code, rule, 0, -1, -1, condition, Arrays.asList(bindings));
        }
    }
}
