package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.RuleApplication;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Binders;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists the ways in which the search can start to apply a rule to a subgoal. */
final class RuleCandidates {
    private final SolverEvaluator evaluator;
    private final Map<Constructor, List<CompiledRule>> sorted = new HashMap<>();

    RuleCandidates(SolverEvaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** The candidates for a subgoal whose terms have been resolved, in the order in which to try them. */
    List<RuleApplication> of(Constructor relation, Term[] inputs, Term[] outputs) {
        List<RuleApplication> candidates = new ArrayList<>();
        for (CompiledRule rule : sorted.computeIfAbsent(relation, this::simplestFirst)) {
            if (mayUnify(rule, inputs)) {
                RuleApplication start = new RuleApplication(rule, evaluator);
                candidates.addAll(
                        rule.conclusion.matchesSeveralWays()
                                ? matches(
                                        start,
                                        evaluator
                                                .terms()
                                                .judgment(
                                                        relation,
                                                        inputs,
                                                        Arrays.copyOf(outputs, relation.outputs().length)))
                                : List.of(start));
            }
        }
        return candidates;
    }

    /** Whether the rule takes apart an input that is known, and so cannot be applied again and again. */
    static boolean takesApart(CompiledRule rule, Term[] given) {
        return IntStream.range(0, given.length)
                .anyMatch(i -> !(rule.inputs[i] instanceof Metavariable) && !(given[i] instanceof Metavariable));
    }

    /** Axioms come first, and rules that apply to any term, such as subsumption, come last. */
    private List<CompiledRule> simplestFirst(Constructor relation) {
        List<CompiledRule> rules = new ArrayList<>(List.of(evaluator.system().rulesOf(relation)));
        rules.sort(
                Comparator.comparing((CompiledRule rule) -> rule.premises.length > 0 && !takesApart(rule, rule.inputs))
                        .thenComparingInt(rule -> rule.premises.length));
        return rules;
    }

    /** A cheap test that rules out most rules. An input with unknowns in it may still come to fit. */
    private static boolean mayUnify(CompiledRule rule, Term[] given) {
        Term[] known = given.clone();
        for (int i = 0; i < known.length; i++) {
            boolean open = given[i] instanceof Metavariable
                    || (rule.inputs[i] instanceof Metavariable && !given[i].isGround());
            known[i] = open ? rule.inputs[i] : given[i];
        }
        return rule.mayMatch(known);
    }

    /**
     * Binders and sequences are matched rather than unified wherever the subgoal has no unknown, which finds every cut.
     * A bound name that is also free in the subgoal may fail a side condition, so a new name is tried for it too.
     */
    private List<RuleApplication> matches(RuleApplication start, Node subgoal) {
        CompiledRule rule = start.rule;
        for (int slot = 0; slot < subgoal.arity(); slot++) {
            if (subgoal.part(slot).isGround() && !start.constrain(rule.conclusion.part(slot), subgoal.part(slot))) {
                return List.of();
            }
        }
        Set<Name> free = rule.checkingOrder.length == 0 ? Set.of() : new Binders(evaluator.terms()).freeNames(subgoal);
        List<RuleApplication> matches = new ArrayList<>();
        for (RuleApplication cut : start.mentioning(new Node[] {subgoal}).cuts()) {
            matches.add(cut);
            @Nullable Term[] bindings = cut.bindings();
            if (rule.underBinders.stream()
                    .anyMatch(index -> bindings[index] instanceof Name name && free.contains(name))) {
                List<RuleApplication> renamings = start.renamings(cut);
                matches.add(renamings.get(renamings.size() - 1));
            }
        }
        return matches;
    }
}
