package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Recognises the rule for which the solver need not try every cut of an associative sequence. */
final class SequenceRules {
    private SequenceRules() {}

    /**
     * Whether the rule only composes its relation with itself, as {@code ⟨S1, σ⟩ ⇓ σ'  ⟨S2, σ'⟩ ⇓ σ''  /  ⟨S1; S2, σ⟩ ⇓
     * σ''} does, and no other rule applies to a sequence. Composition is associative, so every cut gives the same
     * results.
     */
    static boolean isPlainComposition(CompiledRule rule, RuleSystem system) {
        int subject = IntStream.range(0, rule.inputs.length)
                .filter(i -> rule.inputs[i].hasSequence())
                .findFirst()
                .orElse(-1);
        if (subject < 0 || rule.operations.size() != 2 || rule.premises.length != 2) {
            return false;
        }
        Node sequence = (Node) rule.inputs[subject];
        Constructor operator = sequence.constructor();
        Sort sort = rule.relation.slotSort(rule.relation.inputs()[subject]);
        for (CompiledRule other : system.rulesOf(rule.relation)) {
            Term pattern = other.inputs[subject];
            if (other != rule
                    && (pattern instanceof Node node
                            ? node.constructor() == operator
                            : pattern instanceof Metavariable meta && meta.mayBe(operator))) {
                return false;
            }
        }
        return operator.isAssociative()
                && (composes(rule, subject, sort, rule.premises[0], rule.premises[1])
                        || composes(rule, subject, sort, rule.premises[1], rule.premises[0]));
    }

    /** Whether each input is the same in both premises or is handed from the first to the second, and nothing else. */
    private static boolean composes(CompiledRule rule, int subject, Sort sort, Node first, Node second) {
        if (first.constructor() != rule.relation
                || second.constructor() != rule.relation
                || !Arrays.equals(second.outputs(), rule.outputs)) {
            return false;
        }
        Node sequence = (Node) rule.inputs[subject];
        List<Term> handedOn = new ArrayList<>();
        Set<Term> distinct = new HashSet<>();
        boolean plain = first.inputs()[subject] == sequence.part(0)
                && second.inputs()[subject] == sequence.part(1)
                && isFree(sequence.part(0), sort, distinct)
                && isFree(sequence.part(1), sort, distinct);
        for (int i = 0; i < rule.inputs.length; i++) {
            if (i != subject) {
                plain &= first.inputs()[i] == rule.inputs[i]
                        && isFree(
                                rule.inputs[i],
                                rule.relation.slotSort(rule.relation.inputs()[i]),
                                distinct);
                handedOn.addAll(second.inputs()[i] == rule.inputs[i] ? List.of() : List.of(second.inputs()[i]));
            }
        }
        for (int slot : rule.relation.outputs()) {
            Sort result = rule.relation.slotSort(slot);
            plain &= isFree(first.part(slot), result, distinct) && isFree(second.part(slot), result, distinct);
        }
        return plain && handedOn.equals(List.of(first.outputs()));
    }

    /** Whether the pattern is a metavariable that accepts every term of the sort, and has not been seen before. */
    private static boolean isFree(Term pattern, Sort sort, Set<Term> seen) {
        return pattern instanceof Metavariable meta && meta.sort().equals(sort) && seen.add(meta);
    }
}
