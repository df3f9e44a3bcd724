package dev.grader.core.internal.kernel.rule;

import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders a rule's steps so that each has its inputs by the time it is taken. */
final class ModeAnalysis {
    private final Rule rule;
    private final Term[] inputs;
    private final Term[] outputs;
    private final List<RuleOperation> calls;

    ModeAnalysis(Rule rule, Term[] inputs, Term[] outputs, List<RuleOperation> calls) {
        this.rule = rule;
        this.inputs = inputs;
        this.outputs = outputs;
        this.calls = calls;
    }

    static BitSet metavariables(Term... patterns) {
        BitSet found = new BitSet();
        for (Term pattern : patterns) {
            if (pattern instanceof Metavariable meta) {
                found.set(meta.index());
            } else if (!pattern.isGround()) {
                found.or(metavariables(((Node) pattern).parts()));
            }
        }
        return found;
    }

    /** Each metavariable must come from an input, a premise's result or a side condition, or be declared free. */
    void requireBound() {
        BitSet known = metavariables(inputs);
        known.or(metavariables(rule.unconstrained().toArray(new Term[0])));
        for (RuleOperation operation : calls) {
            known.or(operation.isPremise() ? metavariables(operation.outputs) : new BitSet());
        }
        order(conditions(), known);
        Metavariable unbound = firstUnknown(known);
        if (unbound != null) {
            throw InputException.syntax(
                    "The metavariable " + unbound + " is unbound: it is no input of the conclusion, and no"
                            + " premise or side condition gives it a value."
                            + (rule.names().isEmpty()
                                    ? ""
                                    : " If it may be anything, write `any " + unbound + "` above the bar."));
        }
    }

    RuleOperation[] forChecking() {
        BitSet known = metavariables(inputs);
        known.or(metavariables(outputs));
        for (RuleOperation operation : calls) {
            if (operation.isPremise()) {
                known.or(metavariables(operation.inputs));
                known.or(metavariables(operation.outputs));
            }
        }
        List<RuleOperation> pending = conditions();
        RuleOperation[] ordered = order(pending, known);
        if (!pending.isEmpty()) {
            throw InputException.syntax("The metavariable " + firstUnknown(known)
                    + " is unbound: a derivation does not show it, and no side condition gives it a value.");
        }
        return ordered;
    }

    RuleOperation @Nullable [] forRunning() {
        BitSet known = metavariables(inputs);
        List<RuleOperation> pending = new ArrayList<>(calls);
        RuleOperation[] ordered = order(pending, known);
        return pending.isEmpty() && isKnown(outputs, known) ? ordered : null;
    }

    private List<RuleOperation> conditions() {
        List<RuleOperation> conditions = new ArrayList<>();
        for (RuleOperation operation : calls) {
            if (!operation.isPremise()) {
                conditions.add(operation);
            }
        }
        return conditions;
    }

    private @Nullable Metavariable firstUnknown(BitSet known) {
        int index = known.nextClearBit(0);
        return index < rule.metavariables().size() ? rule.metavariables().get(index) : null;
    }

    /** Takes from {@code pending} all that can be taken. Side conditions go as early as they can, to fail early. */
    private static RuleOperation[] order(List<RuleOperation> pending, BitSet known) {
        List<RuleOperation> ordered = new ArrayList<>();
        while (true) {
            RuleOperation best = null;
            int bestAt = -1;
            for (int at = 0; at < pending.size(); at++) {
                RuleOperation operation = pending.get(at);
                RuleOperation ready = isKnown(operation.inputs, known) ? operation : operation.reverse;
                if (ready != null && isKnown(ready.inputs, known) && (best == null || delay(ready) < delay(best))) {
                    best = ready;
                    bestAt = at;
                }
            }
            if (best == null) {
                return ordered.toArray(new RuleOperation[0]);
            }
            pending.remove(bestAt);
            ordered.add(best);
            known.or(metavariables(best.outputs));
        }
    }

    /** A name is invented only when nothing else can give it. */
    private static int delay(RuleOperation operation) {
        if (operation.relation.builtin() == Builtin.FRESH_NAME) {
            return 2;
        }
        return operation.isPremise() ? 1 : 0;
    }

    private static boolean isKnown(Term[] patterns, BitSet known) {
        BitSet needed = metavariables(patterns);
        needed.andNot(known);
        return needed.isEmpty();
    }
}
