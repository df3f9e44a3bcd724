package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.RuleOperation;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether one step is an instance of a rule, and whether a conclusion meets a goal. Nothing else accepts. */
public final class Kernel {
    /** How a conclusion stands to a goal. */
    public enum GoalMatch {
        MEETS,
        /** The goal's inputs, and a result that can still take a step where a normal form was asked for. */
        UNFINISHED,
        OTHER_RESULT,
        OTHER_INPUTS
    }

    private final RuleSystem system;
    private final TermFactory terms;
    private final Matcher matcher;
    private final Evaluator evaluator;

    public Kernel(RuleSystem system, TermFactory terms, Evaluator evaluator) {
        this.system = system;
        this.terms = terms;
        this.evaluator = evaluator;
        matcher = new Matcher(terms);
    }

    /**
     * The step as an instance of one of these rules, or null if it is none. An instance with the premises in the
     * rule's order is preferred.
     */
    public @Nullable RuleInstance judge(List<CompiledRule> rules, Node conclusion, Node[] premises, Node[] written) {
        for (int pass = 0; pass < (premises.length > 1 ? 2 : 1); pass++) {
            for (int i = 0; i < rules.size(); i++) {
                CompiledRule rule = rules.get(i);
                if (rule.relation == conclusion.constructor() && rule.premises.length == premises.length) {
                    Step step = new Step(rule, conclusion, pass == 0 ? premises : premises.clone(), written, pass > 0);
                    @Nullable Term[] bindings = step.bindings();
                    if (bindings != null) {
                        return new RuleInstance(rule, bindings, pass > 0);
                    }
                }
            }
        }
        return null;
    }

    /** The side conditions that the rule asks for at this instance, as they would be written out. */
    public List<Node> conditions(RuleInstance instance) {
        return conditions(instance.rule, instance.bindings);
    }

    public GoalMatch matchGoal(Node conclusion, Node goal) {
        if (conclusion.constructor() != goal.constructor() || !terms.equal(conclusion.inputs(), goal.inputs())) {
            return GoalMatch.OTHER_INPUTS;
        }
        if (!matcher.match(goal.outputs(), conclusion.outputs(), new Term[0])) {
            return GoalMatch.OTHER_RESULT;
        }
        Constructor step = system.stepOf(goal.constructor());
        boolean unfinished = step != null
                && wantsNormalForm(goal)
                && !evaluator.answers(step, conclusion.outputs()).all().isEmpty();
        return unfinished ? GoalMatch.UNFINISHED : GoalMatch.MEETS;
    }

    /** Whether a multi-step goal leaves its result open, and so asks for a normal form. */
    public static boolean wantsNormalForm(Node goal) {
        return !goal.isGround();
    }

    /** The same for a rule whose metavariables are bound as far as a faulty step allows. */
    public List<Node> conditions(CompiledRule rule, @Nullable Term[] bindings) {
        List<Node> asked = new ArrayList<>();
        for (CompiledRule.Condition condition : rule.conditions) {
            if (matcher.instantiate(condition.guard(), bindings) == terms.truthValue(true)) {
                asked.add((Node) matcher.instantiate(condition.pattern(), bindings));
            }
        }
        return asked;
    }

    /** Whether a written side condition is one of these. An equation may be written either way round. */
    public boolean isAmong(Node written, List<Node> asked) {
        boolean symmetric = written.is(Builtin.EQUAL) || written.is(Builtin.UNEQUAL);
        Node turned = symmetric ? terms.node(written.constructor(), written.part(1), written.part(0)) : written;
        for (Node condition : asked) {
            if (terms.equal(condition, written) || terms.equal(condition, turned)) {
                return true;
            }
        }
        return false;
    }

    /** One step against one rule. Each method gives the bindings that make it an instance, or null. */
    private final class Step {
        private final CompiledRule rule;
        private final Node conclusion;
        private final Node[] premises;
        private final Node[] written;
        private final boolean anyOrder;

        Step(CompiledRule rule, Node conclusion, Node[] premises, Node[] written, boolean anyOrder) {
            this.rule = rule;
            this.conclusion = conclusion;
            this.premises = premises;
            this.written = written;
            this.anyOrder = anyOrder;
        }

        @Nullable
        Term @Nullable [] bindings() {
            @Nullable Term[] bindings = new Term[rule.bindingCount];
            boolean fits = true;
            for (int i = 0; fits && i < rule.inputs.length; i++) {
                fits = matcher.matchRigid(
                        rule.inputs[i], conclusion.part(rule.relation.inputs()[i]), bindings);
            }
            for (int i = 0; fits && i < rule.outputs.length; i++) {
                fits = matcher.matchRigid(
                        rule.outputs[i], conclusion.part(rule.relation.outputs()[i]), bindings);
            }
            return fits ? fromPremise(0, bindings) : null;
        }

        private @Nullable Term @Nullable [] fromPremise(int next, @Nullable Term[] bindings) {
            terms.budget().spend(4);
            if (next == premises.length) {
                return !rule.matchesSeveralWays || matchWhole(bindings) ? fromCheck(0, bindings) : null;
            }
            for (int pick = next; pick < (anyOrder ? premises.length : next + 1); pick++) {
                swap(next, pick);
                @Nullable Term[] trial = anyOrder ? bindings.clone() : bindings;
                @Nullable
                Term[] found = matcher.matchRigid(rule.premises[next], premises[next], trial)
                        ? fromPremise(next + 1, trial)
                        : null;
                if (found != null) {
                    return found;
                }
                swap(next, pick);
            }
            return null;
        }

        private void swap(int i, int j) {
            Node moved = premises[i];
            premises[i] = premises[j];
            premises[j] = moved;
        }

        private boolean matchWhole(@Nullable Term[] bindings) {
            return matcher.match(rule.inputs, conclusion.inputs(), bindings)
                    && matcher.match(rule.premises, premises, bindings)
                    && matcher.match(rule.outputs, conclusion.outputs(), bindings);
        }

        private @Nullable Term @Nullable [] fromCheck(int next, @Nullable Term[] bindings) {
            if (next == rule.checkingOrder.length) {
                return writtenAreOwn(bindings) ? bindings : null;
            }
            RuleOperation operation = rule.checkingOrder[next];
            List<QueryAnswer> answers = evaluator
                    .answers(operation.relation, matcher.instantiate(operation.inputs, bindings))
                    .all();
            for (QueryAnswer answer : answers) {
                terms.budget().spend(2);
                @Nullable Term[] trial = answers.size() > 1 ? bindings.clone() : bindings;
                @Nullable
                Term[] found =
                        matcher.match(operation.outputs, answer.outputs, trial) ? fromCheck(next + 1, trial) : null;
                if (found != null) {
                    return found;
                }
            }
            return null;
        }

        /** The rule's own conditions have been found true, so one that is among them is true as well. */
        private boolean writtenAreOwn(@Nullable Term[] bindings) {
            List<Node> asked = written.length == 0 ? List.of() : conditions(rule, bindings);
            for (Node condition : written) {
                if (!isAmong(condition, asked)) {
                    return false;
                }
            }
            return true;
        }
    }
}
