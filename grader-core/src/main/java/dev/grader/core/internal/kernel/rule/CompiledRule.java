package dev.grader.core.internal.kernel.rule;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.grammar.Grammar;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.text.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule taken apart for the engine. Each computed term has become a metavariable of its own and a {@link RuleOperation} that
 * gives its value, so that the conclusion and the premises are plain patterns.
 */
public final class CompiledRule {
    /**
     * A side condition as a student may write it out.
     *
     * @param pattern the condition, with no call in its parts
     * @param guard a truth value that says whether the rule asks for it
     */
    public record Condition(Node pattern, Term guard) {}

    /** Ordering the steps takes quadratic time. */
    private static final int MOST_CALLS = 100;

    public final Rule source;
    public final Constructor relation;
    public final Term[] inputs;
    public final Term[] outputs;
    public final Node[] premises;
    public final List<Condition> conditions;
    /** All steps, premises too, in the order written. */
    public final List<RuleOperation> operations;
    /** The number of bindings. */
    public final int bindingCount;

    /** The steps other than premises, ordered for when the conclusion and the premises are known. */
    public final RuleOperation[] checkingOrder;
    /** All steps, ordered for when only the inputs are known; null if there is no such order. */
    public final RuleOperation @Nullable [] evaluationOrder;
    /** Whether the results are just those of the plan's last step, so that a run need not come back here. */
    public final boolean endsInTailCall;
    /** Whether a binder or an associative operator lets its patterns match in several ways. */
    public final boolean matchesSeveralWays;

    /** Takes a rule apart. A metavariable that nothing gives a value is a fault. */
    public CompiledRule(Rule rule, Grammar grammar, TermFactory terms) {
        this.source = rule;
        RuleFlattener flat = new RuleFlattener(rule, grammar, terms);
        relation = flat.relation;
        inputs = flat.inputs;
        outputs = flat.outputs;
        premises = flat.premises.toArray(new Node[0]);
        conditions = List.copyOf(flat.conditions);
        operations = List.copyOf(flat.calls);
        bindingCount = flat.size;
        if (operations.size() > MOST_CALLS) {
            throw InputException.limit(
                    "A rule may have " + MOST_CALLS + " premises, side conditions and computed terms in all.");
        }
        ModeAnalysis modes = new ModeAnalysis(rule, inputs, outputs, operations);
        modes.requireBound();
        checkingOrder = modes.forChecking();
        evaluationOrder = modes.forRunning();
        endsInTailCall = evaluationOrder != null && endsInTailCall(evaluationOrder, grammar.sorts());
        boolean several = rule.conclusion().matchesSeveralWays();
        for (Node premise : premises) {
            several |= premise.matchesSeveralWays();
        }
        matchesSeveralWays = several;
    }

    public String name() {
        return source.name();
    }

    /** A cheap test that rules out most rules. An input that is not wholly known yet may still come to fit. */
    public boolean mayMatch(Term[] given) {
        for (int i = 0; i < inputs.length; i++) {
            boolean fits = inputs[i] instanceof Node wanted
                    ? (given[i] instanceof Node node
                            ? node.constructor() == wanted.constructor()
                            : given[i] instanceof Metavariable)
                    : (!(inputs[i] instanceof Metavariable meta) || meta.accepts(given[i]) || !given[i].isGround());
            if (!fits) {
                return false;
            }
        }
        return true;
    }

    /** Whether each of the metavariables stands in the pattern. */
    public static boolean usesAll(Term pattern, List<Metavariable> metavariables) {
        return ModeAnalysis.metavariables(pattern).cardinality() == metavariables.size();
    }

    private boolean endsInTailCall(RuleOperation[] steps, SortHierarchy sorts) {
        if (steps.length == 0 || relation.role() == Constructor.Role.FUNCTION) {
            return false;
        }
        RuleOperation last = steps[steps.length - 1];
        if (last.relation.role() != relation.role() || !Arrays.equals(last.outputs, outputs)) {
            return false;
        }
        BitSet known = ModeAnalysis.metavariables(inputs);
        for (int i = 0; i < steps.length - 1; i++) {
            known.or(ModeAnalysis.metavariables(steps[i].outputs));
        }
        for (int i = 0; i < outputs.length; i++) {
            Sort given = last.relation.slotSort(last.relation.outputs()[i]);
            if (!(outputs[i] instanceof Metavariable meta)
                    || known.get(meta.index())
                    || !sorts.isWithin(given, meta.sort())) {
                return false;
            }
            known.set(meta.index());
        }
        return true;
    }
}
