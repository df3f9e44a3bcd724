package dev.grader.core.internal.engine.lint;

import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.engine.solve.Unifier;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.RuleApplication;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.RuleOperation;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the rules that provably have no instance in any derivation. */
final class DeadRuleFinder {
    private final RuleSystem system;
    private final Evaluator evaluator;

    private final Set<CompiledRule> live = new HashSet<>();

    private DeadRuleFinder(RuleSystem system) {
        this.system = system;
        evaluator = new Solver(system, Solver.DEFAULT_APPLICATIONS).newEvaluator();
    }

    /**
     * Maps each dead rule to the reason. Fixpoint: a rule is live once each premise unifies with a live rule's
     * conclusion.
     */
    static Map<CompiledRule, String> of(RuleSystem system) {
        DeadRuleFinder search = new DeadRuleFinder(system);
        Map<CompiledRule, String> dead = new HashMap<>();
        for (int before = -1; before < search.live.size(); ) {
            before = search.live.size();
            dead.clear();
            for (CompiledRule rule : system.allRules()) {
                String why = search.live.contains(rule) ? null : search.obstacle(rule);
                if (why == null) {
                    search.live.add(rule);
                } else {
                    dead.put(rule, why);
                }
            }
        }
        return dead;
    }

    private @Nullable String obstacle(CompiledRule rule) {
        try {
            String why = contradiction(rule);
            for (RuleOperation operation : rule.operations) {
                if (why == null && operation.relation.builtin() == null && !isConcluded(rule, operation)) {
                    why = "nothing that can be derived has the form `"
                            + system.printer().brief(operation.written) + "`.";
                }
            }
            return why;
        } catch (InputException limit) {
            // The budget ran out before anything was proved, so the rule counts as live.
            return null;
        }
    }

    private boolean isConcluded(CompiledRule rule, RuleOperation operation) {
        for (CompiledRule other : system.rulesOf(operation.relation)) {
            Unifier unifier = new Unifier(evaluator.terms(), system.grammar().sorts());
            RuleApplication own = unifier.freshApplication(rule, evaluator);
            RuleApplication others = unifier.freshApplication(other, evaluator);
            markIntegers(others, unifier);
            // Unification knows nothing of renaming or regrouping, so it cannot rule such a pattern out.
            if (live.contains(other)
                    && (matchesSeveralWays(rule)
                            || matchesSeveralWays(other)
                            || (unifier.unify(own.instantiate(operation.inputs), others.instantiate(other.inputs))
                                    && unifier.unify(
                                            own.instantiate(operation.outputs), others.instantiate(other.outputs))))) {
                return true;
            }
        }
        return false;
    }

    private static boolean matchesSeveralWays(CompiledRule rule) {
        return rule.source.conclusion().matchesSeveralWays()
                || Arrays.stream(rule.premises).anyMatch(Term::matchesSeveralWays);
    }

    /** Records that whatever the rule computes by arithmetic is an integer. */
    private static void markIntegers(RuleApplication application, Unifier unifier) {
        for (RuleOperation operation : application.rule.operations) {
            Builtin builtin = operation.relation.builtin();
            if (builtin != null && builtin.isArithmetic()) {
                unifier.unify(application.instantiate(operation.outputs[0]), unifier.unknown("n", Sort.INTEGER));
            }
        }
    }

    /**
     * Unifies the rule's equations and computes the built-ins whose arguments they determine. Describes one that fails.
     */
    private @Nullable String contradiction(CompiledRule rule) {
        Unifier unifier = new Unifier(evaluator.terms(), system.grammar().sorts());
        RuleApplication application = unifier.freshApplication(rule, evaluator);
        for (int round = 0; round < rule.operations.size() && !matchesSeveralWays(rule); round++) {
            for (RuleOperation operation : rule.operations) {
                Builtin builtin = operation.relation.builtin();
                Term[] inputs = unifier.resolve(application.instantiate(operation.inputs));
                if (builtin != null
                        && !mayHold(
                                builtin, operation, inputs, application.instantiate(operation.outputs[0]), unifier)) {
                    Node stated = operation.line < 0
                            ? operation.written
                            : rule.source.above().get(operation.line);
                    return "`" + system.printer().brief(stated) + "` cannot hold along with the rest of it.";
                }
            }
        }
        return null;
    }

    private boolean mayHold(Builtin builtin, RuleOperation operation, Term[] inputs, Term output, Unifier unifier) {
        if (builtin == Builtin.IDENTITY) {
            return unifier.unify(inputs[0], output);
        }
        if (Arrays.stream(inputs).allMatch(Term::isGround)) {
            Term value = evaluator.value(operation.relation, inputs);
            return value != null && unifier.unify(value, output);
        }
        boolean strict = builtin == Builtin.UNEQUAL || builtin == Builtin.LESS || builtin == Builtin.GREATER;
        return !(strict
                && output == evaluator.terms().truthValue(true)
                && evaluator.terms().equal(inputs[0], inputs[1]));
    }
}
