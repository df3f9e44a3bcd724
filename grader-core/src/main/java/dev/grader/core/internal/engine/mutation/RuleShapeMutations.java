package dev.grader.core.internal.engine.mutation;

import dev.grader.core.internal.engine.mutation.Mutant.Reach;
import dev.grader.core.internal.engine.mutation.Mutation.Placement;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.grammar.SortDefinition;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Mutates a rule's structure: drops, swaps or adds premises, widens sorts, or deletes the rule. */
record RuleShapeMutations(RulePatterns rule) {

    void propose() {
        for (int line = 0; line < rule.last(); line++) {
            drop(line);
            for (int other = line + 1; other < rule.last(); other++) {
                swap(line, other);
            }
        }
        rule.metavariables.forEach(this::widen);
        if (Rule.isPremise(rule.conclusion())) {
            evaluateUnneeded();
            rule.propose(List.of(), "were missing", Placement.INSTEAD, Reach.APPLIED);
        }
    }

    /** Drops a premise or side condition. A store that the premise would have returned is passed on unchanged. */
    private void drop(int line) {
        Node dropped = rule.lines.get(line);
        Map<Term, Term> passed = new HashMap<>();
        for (Term output : dropped.outputs()) {
            Term input = threaded(dropped, output);
            passed.put(output, input == null ? output : input);
        }
        passed.keySet().removeIf(output -> !(output instanceof Metavariable));
        List<Node> lines = rule.replace(rule.lines, passed);
        lines.remove(line);
        String description =
                "did without its " + (Rule.isPremise(dropped) ? "premise " : "side condition ") + rule.show(dropped);
        rule.propose(lines, description, Placement.INSTEAD, Reach.TRIED);
    }

    /** Returns the input that this output is an updated version of, such as a store, or null if there is none. */
    private @Nullable Term threaded(Node judgment, Term output) {
        int subject = rule.subjectOf(judgment.constructor());
        for (int slot : judgment.constructor().inputs()) {
            if (slot != subject
                    && output instanceof Metavariable meta
                    && meta.sort().equals(judgment.constructor().slotSort(slot))) {
                return judgment.part(slot);
            }
        }
        return null;
    }

    /** Swaps the evaluation order of two premises. They trade subjects and values, but the stores stay in place. */
    private void swap(int first, int second) {
        Node a = rule.lines.get(first);
        Node b = rule.lines.get(second);
        if (!Rule.isPremise(a) || a.constructor() != b.constructor()) {
            return;
        }
        Node earlier = a;
        Node later = b;
        int subject = rule.subjectOf(a.constructor());
        for (int slot = 0; slot < a.arity(); slot++) {
            if (slot == subject || (a.constructor().isOutput(slot) && threaded(a, a.part(slot)) == null)) {
                earlier = rule.with(earlier, slot, b.part(slot));
                later = rule.with(later, slot, a.part(slot));
            }
        }
        List<Node> lines = rule.withLine(first, earlier);
        lines.set(second, later);
        if (subject >= 0) {
            String description = "evaluated " + rule.show(b.part(subject)) + " before " + rule.show(a.part(subject));
            rule.propose(lines, description, Placement.INSTEAD, Reach.TRIED);
        }
    }

    private void widen(Metavariable meta) {
        boolean computed = rule.sites().stream()
                .anyMatch(site -> site.term() == meta
                        && site.parent().constructor().builtin() != null
                        && !site.parent().is(Builtin.UNEQUAL));
        for (SortDefinition wider : computed ? List.<SortDefinition>of() : rule.sorts.all()) {
            Sort sort = wider.sort();
            if (!wider.stems().isEmpty()
                    && rule.sorts.isWithin(meta.sort(), sort)
                    && !rule.sorts.isWithin(sort, meta.sort())) {
                String description = "let " + meta + " be any " + sort.name() + ", when it must be of the sort "
                        + meta.sort().name();
                rule.propose(
                        rule.replace(rule.lines, Map.of(meta, rule.fresh(sort))),
                        description,
                        Placement.INSTEAD,
                        Reach.ANY);
            }
        }
    }

    private void evaluateUnneeded() {
        Node conclusion = rule.conclusion();
        Set<Metavariable> unused = rule.metavariablesOf(conclusion.inputs());
        for (Node line : rule.above()) {
            int subject = Rule.isPremise(line) ? rule.subjectOf(line.constructor()) : -1;
            unused.removeAll(subject < 0 ? Set.of() : rule.metavariablesOf(line.part(subject)));
        }
        int own = rule.subjectOf(conclusion.constructor());
        for (Metavariable meta : unused) {
            for (SyntaxForm judgment : rule.system.grammar().judgments()) {
                int subject = rule.subjectOf(judgment.constructor());
                if (subject >= 0
                        && conclusion.part(own) != meta
                        && meta.sort().equals(judgment.constructor().slotSort(subject))
                        && rule.system.stepOf(judgment.constructor()) == null) {
                    evaluate(meta, judgment.constructor(), subject, false);
                    evaluate(meta, judgment.constructor(), subject, true);
                }
            }
        }
    }

    /** Adds a last premise that evaluates an unneeded subterm, and keeps or discards its effects on the store. */
    private void evaluate(Metavariable unneeded, Constructor judgment, int subject, boolean keepsEffects) {
        Node conclusion = rule.conclusion();
        Term[] parts = new Term[judgment.inputs().length + judgment.outputs().length];
        for (int slot : judgment.outputs()) {
            parts[slot] = rule.fresh(judgment.slotSort(slot));
        }
        for (int slot : judgment.inputs()) {
            int after = slotOf(conclusion, conclusion.constructor().outputs(), judgment.slotSort(slot));
            int before = slotOf(conclusion, conclusion.constructor().inputs(), judgment.slotSort(slot));
            if (slot != subject && before < 0) {
                return;
            }
            parts[slot] = slot == subject ? unneeded : rule.conclusion().part(after >= 0 ? after : before);
            for (int result : keepsEffects && slot != subject && after >= 0 ? judgment.outputs() : new int[0]) {
                conclusion = judgment.slotSort(result).equals(judgment.slotSort(slot))
                        ? rule.with(conclusion, after, parts[result])
                        : conclusion;
            }
        }
        List<Node> lines = rule.withLine(rule.last(), conclusion);
        lines.add(rule.last(), rule.terms.node(judgment, parts));
        rule.propose(
                lines, "also evaluated " + unneeded + ", which it must leave alone", Placement.INSTEAD, Reach.APPLIED);
    }

    private static int slotOf(Node judgment, int[] slots, Sort sort) {
        return Arrays.stream(slots)
                .filter(slot -> judgment.constructor().slotSort(slot).equals(sort))
                .findFirst()
                .orElse(-1);
    }
}
