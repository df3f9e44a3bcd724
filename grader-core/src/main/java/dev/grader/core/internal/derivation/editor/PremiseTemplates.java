package dev.grader.core.internal.derivation.editor;

import dev.grader.core.internal.derivation.explain.PartialInstantiation;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A rule's premises for one step, with what the step itself tells filled in and {@code ?} for the rest. It runs no rule,
 * so it gives away no result that the student has not written.
 */
final class PremiseTemplates {
    private final CompiledRule rule;
    private final CheckContext work;
    private @Nullable Term[] bindings;

    private PremiseTemplates(CompiledRule rule, CheckContext work) {
        this.rule = rule;
        this.work = work;
        bindings = new Term[rule.bindingCount];
    }

    /** Null if the system has no rule of this name for a judgment of this form. */
    static @Nullable PremiseTemplates of(String name, Node conclusion, CheckContext work) {
        for (CompiledRule rule : work.system().rulesNamed(name)) {
            PremiseTemplates premises = new PremiseTemplates(rule, work);
            if (rule.relation == conclusion.constructor()
                    && work.matcher().match(rule.inputs, conclusion.inputs(), premises.bindings)) {
                premises.learn(rule.outputs, conclusion.outputs());
                return premises;
            }
        }
        return null;
    }

    int count() {
        return rule.premises.length;
    }

    /** Takes in what the student has written for one premise. */
    void learn(int position, Node written) {
        Node premise = rule.premises[position];
        if (premise.constructor() == written.constructor()) {
            learn(premise.inputs(), written.inputs());
            learn(premise.outputs(), written.outputs());
        }
    }

    private void learn(Term[] patterns, Term[] found) {
        for (int i = 0; i < patterns.length; i++) {
            @Nullable Term[] tried = bindings.clone();
            if (found[i].isGround() && work.matcher().match(patterns[i], found[i], tried)) {
                bindings = tried;
            }
        }
    }

    Node premise(int position) {
        Node pattern =
                rule.source.above().stream().filter(Rule::isPremise).toList().get(position);
        return work.terms()
                .judgment(pattern.constructor(), known(pattern.inputs(), true), known(pattern.outputs(), false));
    }

    private Term[] known(Term[] patterns, boolean computed) {
        return Arrays.stream(patterns)
                .map(pattern -> PartialInstantiation.of(pattern, bindings, computed, work))
                .map(term -> term.isGround() && !term.hasCall() ? term : Metavariable.WILDCARD)
                .toArray(Term[]::new);
    }
}
