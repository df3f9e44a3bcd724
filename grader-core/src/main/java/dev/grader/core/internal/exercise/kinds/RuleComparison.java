package dev.grader.core.internal.exercise.kinds;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.generate.Shrinker;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Differential testing of a student's rules against the official ones. Each run has a budget, and so has the total. */
final class RuleComparison {
    /** A test case is skipped if the official rules need more rule applications than this. */
    static final long MAX_APPLICATIONS = 1_000;

    /** The student's rules get this many times the official budget, since they may be correct but less direct. */
    private static final long STUDENT_BUDGET_FACTOR = 20;

    private static final long TOTAL_BUDGET = 100_000_000;
    private static final int MAX_SHRINK_ATTEMPTS = 300;

    /** The highest score for rules that fail any test case. */
    private static final double MAX_PARTIAL_CREDIT = 0.9;

    /**
     * The result of a comparison.
     *
     * @param differsAt the smallest goal found on which the systems differ, or null
     * @param agreement the score, from 0 to 1
     */
    record Result(@Nullable Node differsAt, double agreement) {}

    private final RuleSystem official;
    private final List<RuleSystem> orders;
    private RuleSystem student;
    private long spent;

    /** {@code orders} holds the student's system once for each premise order to try. */
    RuleComparison(RuleSystem official, List<RuleSystem> orders) {
        this.official = official;
        this.orders = orders;
        student = orders.get(0);
    }

    /**
     * Runs the test cases. The score is the mean, over the missing rules, of the fraction of that rule's cases on which
     * the systems agree. It is then reduced by the fraction of the other cases on which the student's rules derive too
     * much.
     */
    Result run(List<RuleTestCases.Case> cases, List<CompiledRule> missing) {
        Node first = null;
        double[] agreed = new double[missing.size()];
        double[] tried = new double[missing.size()];
        int others = 0;
        int excessive = 0;
        for (RuleTestCases.Case known : cases) {
            if (spent > TOTAL_BUDGET && first == null) {
                throw InputException.limit("Running these rules takes more than the " + InputLimits.show(TOTAL_BUDGET)
                        + " steps allowed.");
            }
            boolean differs = spent > TOTAL_BUDGET || differs(known.goal(), first == null);
            first = differs && first == null ? known.goal() : first;
            if (known.rule() != null) {
                tried[missing.indexOf(known.rule())]++;
                agreed[missing.indexOf(known.rule())] += differs ? 0 : 1;
            } else if (spent <= TOTAL_BUDGET) {
                others++;
                excessive += differs && derivesMore(known.goal()) ? 1 : 0;
            }
        }
        if (first == null) {
            return new Result(null, 1);
        }
        double share = 0;
        for (int i = 0; i < agreed.length; i++) {
            share += agreed[i] / tried[i] / agreed.length;
        }
        Node smallest = new Shrinker(official)
                .shrink(first, goal -> spent <= TOTAL_BUDGET && differs(goal, true), MAX_SHRINK_ATTEMPTS);
        return new Result(smallest, Math.min(share * (1 - excessive / (others + 1.0)), MAX_PARTIAL_CREDIT));
    }

    String describe(Node goal) {
        List<Node> studentResults = results(student, goal, STUDENT_BUDGET_FACTOR * MAX_APPLICATIONS);
        List<Node> officialResults = requireNonNull(results(official, goal, MAX_APPLICATIONS));
        Node surplus = studentResults == null ? null : firstUnderivable(official, studentResults, officialResults);
        Node lacked = studentResults == null
                ? officialResults.get(0)
                : firstUnderivable(student, officialResults, studentResults);
        String lead = "Your rules differ from the official ones on "
                + Messages.marked(Messages.shorten(printer().program(goal), 400));
        if (surplus != null) {
            return lead + ": yours derive " + show(surplus) + ", and the official ones derive "
                    + (officialResults.isEmpty()
                            ? "nothing"
                            : lacked == null ? "only " + show(officialResults.get(0)) : show(lacked))
                    + ".";
        }
        return lead + ": the official ones derive " + show(lacked == null ? officialResults.get(0) : lacked)
                + ", and yours " + (studentResults == null ? "run on past their budget." : "do not.");
    }

    /** Compares the systems on one goal. Rules that do not terminate count as deriving nothing. */
    private boolean differs(Node goal, boolean inAnyOrder) {
        List<Node> officialResults = results(official, goal, MAX_APPLICATIONS);
        if (officialResults == null) {
            return false;
        }
        List<Node> studentResults = results(
                student, goal, officialResults.isEmpty() ? MAX_APPLICATIONS : STUDENT_BUDGET_FACTOR * MAX_APPLICATIONS);
        for (int i = 0; studentResults == null && inAnyOrder && !officialResults.isEmpty() && i < orders.size(); i++) {
            studentResults = orders.get(i) == student
                    ? null
                    : results(orders.get(i), goal, STUDENT_BUDGET_FACTOR * MAX_APPLICATIONS);
            student = studentResults == null ? student : orders.get(i);
        }
        if (studentResults == null) {
            return !officialResults.isEmpty();
        }
        return firstUnderivable(student, officialResults, studentResults) != null
                || firstUnderivable(official, studentResults, officialResults) != null;
    }

    private boolean derivesMore(Node goal) {
        List<Node> studentResults = results(student, goal, MAX_APPLICATIONS);
        List<Node> officialResults = results(official, goal, MAX_APPLICATIONS);
        return studentResults != null
                && officialResults != null
                && firstUnderivable(official, studentResults, officialResults) != null;
    }

    /**
     * Returns one of the judgments that the system cannot derive, or null. A judgment that is not among its {@code own}
     * results is searched for, since a system that guesses lists only some of them.
     */
    private @Nullable Node firstUnderivable(RuleSystem system, List<Node> judgments, List<Node> own) {
        Solver solver = new Solver(system, MAX_APPLICATIONS);
        TermFactory terms = TermFactory.nonInterning(
                system.grammar().literalSorts(), new Budget("Comparing these results", TOTAL_BUDGET));
        Set<Query> listed = new HashSet<>();
        own.forEach(judgment -> listed.add(new Query(judgment.constructor(), judgment.outputs(), terms)));
        for (Node judgment : judgments) {
            if (!listed.contains(new Query(judgment.constructor(), judgment.outputs(), terms))) {
                spent += MAX_APPLICATIONS;
                if (solver.derive(judgment).derivation() == null) {
                    return judgment;
                }
            }
        }
        return null;
    }

    /** Returns what the system derives for the goal, or null if the budget runs out. */
    private @Nullable List<Node> results(RuleSystem system, Node goal, long applications) {
        Solver solver = new Solver(system, applications);
        if (!system.isDirected(goal.constructor())) {
            Outcome outcome = solver.evaluate(goal);
            boolean timedOut = outcome.kind() == Outcome.Kind.TIMEOUT;
            spent += timedOut ? 100 * applications : MAX_APPLICATIONS;
            return timedOut ? null : outcome.results();
        }
        Evaluator evaluator = solver.newEvaluator();
        Query query = new Query(goal.constructor(), goal.inputs(), evaluator.terms());
        try {
            return evaluator.answers(query.relation, query.inputs).all().stream()
                    .map(answer -> Goals.withResults(query, answer.outputs))
                    .toList();
        } catch (InputException limit) {
            return null;
        } finally {
            spent += evaluator.terms().budget().spent();
        }
    }

    private TermPrinter printer() {
        return official.printer().ascii();
    }

    private String show(Node judgment) {
        return Messages.marked(printer().brief(judgment));
    }
}
