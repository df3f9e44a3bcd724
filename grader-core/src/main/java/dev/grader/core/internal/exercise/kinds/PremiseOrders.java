package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.engine.generate.SubjectSlot;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.compile.RuleCompiler;
import dev.grader.core.internal.text.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * A student's rules with their premises in various orders. The order means nothing, but the evaluator follows it: a
 * right rule that has a loop's body before its guard would run for ever.
 */
final class PremiseOrders {
    private static final int SHUFFLES = 8;

    private PremiseOrders() {}

    /** Systems that all derive the same, the likeliest to end first. */
    static List<RuleSystem> of(RuleSystem rest, List<CompiledRule> written) {
        TermFactory terms = TermFactory.nonInterning(
                rest.grammar().literalSorts(), new Budget("Reading these rules", Long.MAX_VALUE));
        Random random = new Random(1);
        Set<List<List<Node>>> seen = new HashSet<>();
        List<RuleSystem> systems = new ArrayList<>();
        for (int turn = 0; turn < 2 + SHUFFLES; turn++) {
            List<List<Node>> orders = new ArrayList<>();
            List<CompiledRule> all = new ArrayList<>(rest.allRules());
            for (CompiledRule compiled : written) {
                Rule rule = compiled.source;
                List<Node> above = new ArrayList<>(rule.above());
                if (turn == 0) {
                    above.sort(Comparator.comparingInt(line -> risk(line, compiled, rest)));
                } else if (turn > 1) {
                    Collections.shuffle(above, random);
                }
                orders.add(above);
                var reordered = new Rule(
                        rule.names(),
                        above,
                        rule.conclusion(),
                        rule.metavariables(),
                        rule.unconstrained(),
                        rule.location());
                all.add(RuleCompiler.compile(reordered, rest.grammar(), terms));
            }
            if (seen.add(orders)) {
                systems.add(rest.withRules(all));
            }
        }
        return systems;
    }

    /** Other judgments come first, then tests on a part of the term, and last what runs a compound term again. */
    private static int risk(Node line, CompiledRule rule, RuleSystem system) {
        if (line.constructor() != rule.relation) {
            return 0;
        }
        int subject = SubjectSlot.of(system, rule.relation);
        if (subject >= 0 && line.part(subject) instanceof Node) {
            return 3;
        }
        return Arrays.stream(line.outputs()).allMatch(Metavariable.class::isInstance) ? 2 : 1;
    }
}
