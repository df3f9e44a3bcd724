package dev.grader.core.internal.engine.mutation;

import dev.grader.core.internal.engine.solve.SmallestTerms;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Skips an operand when the other one is zero, as in "anything times zero is zero". */
record ShortCircuitMutations(RulePatterns rule, SmallestTerms smallest) {

    void propose() {
        Set<Metavariable> used = rule.metavariablesOf(rule.conclusion().outputs());
        Map<Metavariable, Node> operands = new LinkedHashMap<>();
        for (Node line : rule.above()) {
            for (Metavariable meta :
                    Rule.isPremise(line) ? rule.metavariablesOf(line.outputs()) : Set.<Metavariable>of()) {
                if (used.contains(meta) && RulePatterns.isInteger(meta)) {
                    operands.putIfAbsent(meta, line);
                }
            }
        }
        operands.forEach((zero, kept) -> operands.forEach((other, skipped) -> {
            if (kept != skipped) {
                skip(skipped, other, zero);
            }
        }));
    }

    private void skip(Node premise, Metavariable value, Metavariable zero) {
        int subject = rule.subjectOf(premise.constructor());
        List<Node> lines = new ArrayList<>(rule.lines);
        lines.remove(premise);
        lines = rule.replace(lines, Map.of(zero, rule.terms.integer(0), value, rule.terms.integer(1)));
        String description = "did not evaluate " + rule.show(subject < 0 ? premise : premise.part(subject)) + " where "
                + zero + " is 0";
        Metavariable operator = rule.metavariables.stream()
                .filter(meta -> rule.sorts.isOperator(meta.sort()))
                .findFirst()
                .orElse(null);
        if (operator == null) {
            rule.propose(lines, description, Mutation.Placement.BEFORE, Mutant.Reach.TRIED);
            return;
        }
        for (SyntaxForm form : rule.sorts.forms(operator.sort())) {
            Term sign = smallest.of(form);
            if (sign != null) {
                List<Node> changed = rule.replace(lines, Map.of(operator, sign));
                String where = " and " + operator + " is " + rule.show(sign);
                rule.propose(changed, description + where, Mutation.Placement.BEFORE, Mutant.Reach.TRIED);
            }
        }
    }
}
