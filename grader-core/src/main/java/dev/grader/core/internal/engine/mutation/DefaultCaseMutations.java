package dev.grader.core.internal.engine.mutation;

import dev.grader.core.internal.engine.solve.SmallestTerms;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Mutations that give a result where the program should be stuck. Each is a copy of the rule with one requirement
 * relaxed, which applies only when no official rule does.
 */
record DefaultCaseMutations(RulePatterns rule, SmallestTerms smallest) {
    private static final int MAX_DEFAULTS = 4;

    void propose() {
        if (Rule.isPremise(rule.conclusion()) && rule.conclusion().outputs().length > 0) {
            for (int line = 0; line < rule.last(); line++) {
                relax(line);
            }
            widenSubject();
        }
    }

    private void relax(int line) {
        Node demand = rule.lines.get(line);
        List<Node> lines = new ArrayList<>(rule.lines);
        if (Rule.isPremise(demand)) {
            Node open = demand;
            for (int slot : demand.constructor().outputs()) {
                Sort sort = demand.constructor().slotSort(slot);
                open = restricts(demand.part(slot), sort) ? rule.with(open, slot, rule.fresh(sort)) : open;
            }
            if (open == demand) {
                return;
            }
            lines.set(line, open);
        } else {
            lines.remove(line);
        }
        offer(lines, "where " + rule.show(demand) + " does not hold");
    }

    /** Tests whether the pattern matches only some terms of the sort. */
    private boolean restricts(Term pattern, Sort sort) {
        return !(pattern instanceof Metavariable meta) || !rule.sorts.isWithin(sort, meta.sort());
    }

    private void widenSubject() {
        Node conclusion = rule.conclusion();
        int slot = rule.subjectOf(conclusion.constructor());
        if (slot < 0 || !(conclusion.part(slot) instanceof Node subject)) {
            return;
        }
        for (SyntaxForm form : rule.sorts.forms(conclusion.constructor().slotSort(slot))) {
            for (int i = 0; form.constructor() == subject.constructor() && i < subject.arity(); i++) {
                Sort sort = form.layout().sorts().get(i);
                if (restricts(subject.part(i), sort) && !rule.sorts.isOperator(sort)) {
                    Node wider = rule.with(conclusion, slot, rule.with(subject, i, rule.fresh(sort)));
                    offer(rule.withLine(rule.last(), wider), "where the term is not of the form " + rule.show(subject));
                }
            }
        }
    }

    private void offer(List<Node> lines, String where) {
        add(lines, "applied even " + where);
        Node conclusion = lines.get(lines.size() - 1);
        Set<Metavariable> unbound = rule.metavariablesOf(conclusion.outputs());
        unbound.removeAll(rule.metavariablesOf(conclusion.inputs()));
        unbound.removeAll(
                rule.metavariablesOf(lines.subList(0, lines.size() - 1).toArray(new Term[0])));
        for (Metavariable meta : unbound) {
            for (Term value : defaults(meta.sort())) {
                add(
                        rule.replace(lines, Map.of(meta, value)),
                        "took " + meta + " to be " + rule.show(value) + " " + where);
            }
        }
        int slot = conclusion.constructor().outputs()[0];
        List<Term> results = defaults(conclusion.constructor().slotSort(slot));
        for (Node premise : lines.subList(0, lines.size() - 1)) {
            results.addAll(Rule.isPremise(premise) ? List.of(premise.outputs()) : List.of());
        }
        for (Term value : results) {
            List<Node> changed = new ArrayList<>(lines);
            changed.set(lines.size() - 1, rule.with(conclusion, slot, value));
            add(changed, "gave " + (value.isGround() ? rule.show(value) : "the value of an operand") + " " + where);
        }
    }

    private void add(List<Node> lines, String description) {
        rule.propose(lines, description + "; such a program is stuck", Mutation.Placement.FALLBACK, Mutant.Reach.STUCK);
    }

    private List<Term> defaults(Sort sort) {
        List<Term> values = new ArrayList<>(List.of(rule.terms.integer(0)));
        for (SyntaxForm form : rule.sorts.forms(sort)) {
            Term least = smallest.of(form);
            values.addAll(least != null && least.size() <= 2 ? List.of(least) : List.of());
        }
        values.removeIf(value -> !value.isA(sort));
        return new ArrayList<>(values.subList(0, Math.min(values.size(), MAX_DEFAULTS)));
    }
}
