package dev.grader.core.internal.derivation.credit;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.tree.StepTraversal;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.engine.solve.SolverEvaluator;
import dev.grader.core.internal.engine.solve.SolverResult;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.QueryAnswer;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.PropertyClaim;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The solver's derivation of the judgment that a student's tree tries to prove.
 *
 * @param derivation null if there is none, or none was found in time
 * @param isLong whether it was not found because it takes more steps than the solver was allowed
 */
record ReferenceDerivation(@Nullable Derivation derivation, boolean isLong) {

    /** If there are several results, the student's own is preferred, unless the goal states another. */
    static ReferenceDerivation find(
            Solver solver, Step root, @Nullable Node goal, Set<Step> refused, TermFactory terms) {
        RuleSystem system = solver.system();
        Node claimed = root.judgment();
        Constructor relation = claimed.constructor();
        Node open = Goals.open(relation, claimed.inputs(), terms);
        Node target =
                goal != null && goal.isGround() ? terms.judgment(relation, claimed.inputs(), goal.outputs()) : claimed;
        boolean isRun = system.stepOf(relation) != null;
        if (system.isDirected(relation) && !isRun) {
            return follow(solver, target);
        }
        boolean wantsNormalForm = isRun && goal != null && !goal.isGround();
        Derivation derivation = wantsNormalForm ? null : solver.derive(target).derivation();
        if (derivation == null && isRun && goal == null) {
            derivation = prefixOfRun(solver, root, refused, terms);
        }
        if (derivation != null) {
            return new ReferenceDerivation(derivation, false);
        }
        SolverResult solution = solver.derive(open);
        return new ReferenceDerivation(solution.derivation(), isRun && isLong(system, solution.outcome()));
    }

    /** Evaluates a directed judgment. The derivation is only counted, so the kernel need not check it. */
    private static ReferenceDerivation follow(Solver solver, Node target) {
        SolverEvaluator evaluator = solver.newEvaluator().keepingDerivations();
        Predicate<QueryAnswer> meets = answer -> evaluator.terms().equal(answer.outputs, target.outputs());
        try {
            List<QueryAnswer> answers = evaluator
                    .answersUntil(new Query(target.constructor(), target.inputs(), evaluator.terms()), meets)
                    .all();
            if (answers.isEmpty()) {
                return new ReferenceDerivation(null, false);
            }
            QueryAnswer last = answers.get(answers.size() - 1);
            return new ReferenceDerivation(Derivation.of(meets.test(last) ? last : answers.get(0)), false);
        } catch (InputException limit) {
            return new ReferenceDerivation(null, !isNondeterministic(solver.system()));
        }
    }

    /**
     * Without a goal, a wrong run that stops early is compared with a correct run of the same length, not a complete
     * one.
     */
    private static @Nullable Derivation prefixOfRun(Solver solver, Step root, Set<Step> refused, TermFactory terms) {
        Node claimed = root.judgment();
        Constructor step = requireNonNull(solver.system().stepOf(claimed.constructor()));
        SolverEvaluator evaluator = solver.newEvaluator();
        Term[] at = claimed.inputs();
        try {
            if (evaluator.answers(step, claimed.outputs()).all().isEmpty()) {
                return null;
            }
            StepTraversal traversal = new StepTraversal(root);
            for (Step next = traversal.next(); next != null; next = traversal.next()) {
                boolean takesStep = next.judgment().constructor() == claimed.constructor()
                        && (next.kind() == Step.Kind.HOLE
                                || (refused.contains(next) && next.premises().length == 0)
                                || Arrays.stream(next.premises()).anyMatch(premise -> premise.constructor() == step));
                List<QueryAnswer> after =
                        takesStep ? evaluator.answers(step, at).all() : List.of();
                at = after.isEmpty() ? at : after.get(0).outputs;
            }
        } catch (InputException limit) {
            return null;
        }
        return solver.derive(terms.judgment(claimed.constructor(), claimed.inputs(), at))
                .derivation();
    }

    private static boolean isLong(RuleSystem system, Outcome outcome) {
        return outcome.kind() == Outcome.Kind.TIMEOUT && !isNondeterministic(system);
    }

    /**
     * Whether the system is declared nondeterministic. A timeout then says nothing about the length of one derivation.
     */
    private static boolean isNondeterministic(RuleSystem system) {
        return system.metadata().claims().stream()
                .anyMatch(claim -> claim.property() == PropertyClaim.Property.DETERMINISTIC && !claim.holds());
    }
}
