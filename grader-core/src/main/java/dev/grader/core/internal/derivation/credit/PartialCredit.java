package dev.grader.core.internal.derivation.credit;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.Budget;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The needed steps that a tree has right, out of all that are needed.
 *
 * <p>What is needed comes from the solver's derivation. What is done comes from following the student's tree up from
 * its root, on the student's own results, so that a slip costs only the step at which it is made.
 *
 * @param earned the steps that count; at most one less than {@code needed}
 * @param needed at least 1
 */
public record PartialCredit(double earned, double needed) {
    /** The rule applications that the solver gets for any tree, and for each of its steps. */
    private static final long APPLICATIONS = 5_000;

    private static final long APPLICATIONS_PER_STEP = 4;
    private static final long WORK = 30_000_000;
    private static final long WORK_PER_STEP = 2_000;

    /**
     * Scores a tree whose root has the goal's inputs. Passing the budget is a {@code Fault}.
     *
     * @param refused the steps that are no instance of their rule
     * @param careless the right steps that are not written as required, each of which earns half
     */
    public static PartialCredit of(
            RuleSystem system, Step root, int steps, @Nullable Node goal, Set<Step> refused, Set<Step> careless) {
        return of(system, root, steps, goal, refused, careless, 1);
    }

    /** The same for one of so many trees in a file, which share the work that any file is allowed. */
    public static PartialCredit of(
            RuleSystem system,
            Step root,
            int steps,
            @Nullable Node goal,
            Set<Step> refused,
            Set<Step> careless,
            int trees) {
        long allowance = APPLICATIONS + APPLICATIONS_PER_STEP * steps;
        Solver solver = new Solver(system, allowance);
        TermFactory terms = TermFactory.nonInterning(
                system.grammar().literalSorts(),
                new Budget("Scoring this submission", WORK / trees + WORK_PER_STEP * steps));
        JudgmentSubjects subjects = new JudgmentSubjects(system, terms);
        Constructor relation = root.judgment().constructor();
        boolean guesses = !system.isDirected(relation) && system.stepOf(relation) == null;
        Derivation outline = guesses ? ExpectedShape.of(root.judgment(), system, subjects, terms, allowance) : null;
        ReferenceDerivation reference = outline != null
                ? new ReferenceDerivation(outline, false)
                : ReferenceDerivation.find(solver, root, goal, terms);
        ReductionPath run = system.stepOf(relation) == null
                ? null
                : new ReductionPath(solver, terms, reference.derivation(), root, refused);
        StepCounter tally = new StepCounter(
                root,
                refused,
                careless,
                new PremiseAlignment(system, new Evaluator(system, terms), subjects),
                subjects,
                run);

        Derivation derivation = reference.derivation();
        double needed = Math.max(tally.estimatedSize(), reference.isLong() ? (double) allowance : 1);
        double earned = tally.countCorrect();
        if (derivation != null) {
            RequiredSteps required = new RequiredSteps(derivation, subjects);
            needed = required.total();
            // Steps that the solver did not take count only where nothing but a slip or a free choice leads to them.
            earned = run != null || tally.isFinished() ? earned : tally.countRequired(required);
            earned += run != null || tally.isFinished() ? 0 : tally.misplaced(required);
        }
        double lost = tally.penalty() > 0 ? tally.penalty() : 1;
        return new PartialCredit(Math.max(0, Math.min(earned, needed - lost)), needed);
    }
}
