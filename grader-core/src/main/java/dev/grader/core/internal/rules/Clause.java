package dev.grader.core.internal.rules;

import dev.grader.core.internal.grammar.Grammar;
import dev.grader.core.internal.grammar.Sorts;
import dev.grader.core.internal.term.Constructor;
import dev.grader.core.internal.term.Meta;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.term.Sort;
import dev.grader.core.internal.term.Term;
import dev.grader.core.internal.term.Terms;
import dev.grader.core.internal.text.Fault;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule taken apart for the engine. Each computed term has become a metavariable of its own and a {@link Call} that
 * gives its value, so that the conclusion and the premises are plain patterns.
 */
public final class Clause {
    /**
     * A side condition as a student may write it out.
     *
     * @param pattern the condition, with no call in its parts
     * @param guard a truth value that says whether the rule asks for it
     */
    public record Condition(Node pattern, Term guard) {}

    /** Ordering the steps takes quadratic time. */
    private static final int MOST_CALLS = 100;

    public final Rule rule;
    public final Constructor relation;
    public final Term[] inputs;
    public final Term[] outputs;
    public final Node[] premises;
    public final List<Condition> conditions;
    /** All steps, premises too, in the order written. */
    public final List<Call> calls;
    /** The number of bindings. */
    public final int size;

    /** The steps other than premises, ordered for when the conclusion and the premises are known. */
    public final Call[] checks;
    /** All steps, ordered for when only the inputs are known; null if there is no such order. */
    public final Call @Nullable [] plan;
    /** Whether the results are just those of the plan's last step, so that a run need not come back here. */
    public final boolean endsInTail;
    /** Whether a binder or an associative operator lets its patterns match in several ways. */
    public final boolean flexible;

    /** Takes a rule apart. A metavariable that nothing gives a value is a fault. */
    public Clause(Rule rule, Grammar grammar, Terms terms) {
        this.rule = rule;
        Flattening flat = new Flattening(rule, grammar, terms);
        relation = flat.relation;
        inputs = flat.inputs;
        outputs = flat.outputs;
        premises = flat.premises.toArray(new Node[0]);
        conditions = List.copyOf(flat.conditions);
        calls = List.copyOf(flat.calls);
        size = flat.size;
        if (calls.size() > MOST_CALLS) {
            throw Fault.limit(
                    "A rule may have " + MOST_CALLS + " premises, side conditions and computed terms in all.");
        }
        Schedule schedule = new Schedule(rule, inputs, outputs, calls);
        schedule.requireBound();
        checks = schedule.forChecking();
        plan = schedule.forRunning();
        endsInTail = plan != null && endsInTail(plan, grammar.sorts());
        boolean several = rule.conclusion().isFlexible();
        for (Node premise : premises) {
            several |= premise.isFlexible();
        }
        flexible = several;
    }

    public String name() {
        return rule.name();
    }

    /** A cheap test that rules out most rules. An input that is not wholly known yet may still come to fit. */
    public boolean mayFit(Term[] given) {
        for (int i = 0; i < inputs.length; i++) {
            boolean fits = inputs[i] instanceof Node wanted
                    ? (given[i] instanceof Node node
                            ? node.constructor() == wanted.constructor()
                            : given[i] instanceof Meta)
                    : (!(inputs[i] instanceof Meta meta) || meta.admits(given[i]) || !given[i].isGround());
            if (!fits) {
                return false;
            }
        }
        return true;
    }

    /** Whether each of the metavariables stands in the pattern. */
    public static boolean usesAll(Term pattern, List<Meta> metavariables) {
        return Schedule.metavariables(pattern).cardinality() == metavariables.size();
    }

    private boolean endsInTail(Call[] steps, Sorts sorts) {
        if (steps.length == 0 || relation.role() == Constructor.Role.FUNCTION) {
            return false;
        }
        Call last = steps[steps.length - 1];
        if (last.relation.role() != relation.role() || !Arrays.equals(last.outputs, outputs)) {
            return false;
        }
        BitSet known = Schedule.metavariables(inputs);
        for (int i = 0; i < steps.length - 1; i++) {
            known.or(Schedule.metavariables(steps[i].outputs));
        }
        for (int i = 0; i < outputs.length; i++) {
            Sort given = last.relation.slot(last.relation.outputs()[i]);
            if (!(outputs[i] instanceof Meta meta) || known.get(meta.index()) || !sorts.isWithin(given, meta.sort())) {
                return false;
            }
            known.set(meta.index());
        }
        return true;
    }
}
