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

/** Runs a student's rules beside the official ones, within a budget for each run and one for them all. */
final class RuleComparison {
    /** A goal that takes the official rules longer than this is not used. */
    static final long APPLICATIONS = 1_000;

    /** The student's rules may go a longer way round. */
    private static final long DETOUR = 20;

    private static final long WORK = 100_000_000;
    private static final int SHRINKS = 300;

    /** What rules can earn that are known to be wrong, however rarely. */
    private static final double NEARLY = 0.9;

    /**
     * What a trial comes to.
     *
     * @param differsAt the smallest goal found on which the two differ; null if there is none
     * @param agreement the credit, if there is one
     */
    record Result(@Nullable Node differsAt, double agreement) {}

    private final RuleSystem official;
    private final List<RuleSystem> orders;
    private RuleSystem student;
    private long spent;

    /** {@code orders} holds the student's system, with its premises in each order that is worth a try. */
    RuleComparison(RuleSystem official, List<RuleSystem> orders) {
        this.official = official;
        this.orders = orders;
        student = orders.get(0);
    }

    /**
     * The credit is the mean, over the missing rules, of the share of that rule's cases on which the two agree; and it
     * is cut by the share of the other cases on which the student's rules derive too much.
     */
    Result run(List<RuleTestCases.Case> cases, List<CompiledRule> missing) {
        Node first = null;
        double[] agreed = new double[missing.size()];
        double[] tried = new double[missing.size()];
        int others = 0;
        int excessive = 0;
        for (RuleTestCases.Case known : cases) {
            if (spent > WORK && first == null) {
                throw InputException.limit(
                        "Running these rules takes more than the " + InputLimits.show(WORK) + " steps allowed.");
            }
            boolean differs = spent > WORK || differs(known.goal(), first == null);
            first = differs && first == null ? known.goal() : first;
            if (known.rule() != null) {
                tried[missing.indexOf(known.rule())]++;
                agreed[missing.indexOf(known.rule())] += differs ? 0 : 1;
            } else if (spent <= WORK) {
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
        Node smallest = new Shrinker(official).shrink(first, goal -> spent <= WORK && differs(goal, true), SHRINKS);
        return new Result(smallest, Math.min(share * (1 - excessive / (others + 1.0)), NEARLY));
    }

    String describe(Node goal) {
        List<Node> theirs = results(student, goal, DETOUR * APPLICATIONS);
        List<Node> ours = requireNonNull(results(official, goal, APPLICATIONS));
        Node surplus = theirs == null ? null : lacking(official, theirs, ours);
        Node lacked = theirs == null ? ours.get(0) : lacking(student, ours, theirs);
        String lead = "Your rules differ from the official ones on "
                + Messages.marked(Messages.shorten(printer().program(goal), 400));
        if (surplus != null) {
            return lead + ": yours derive " + show(surplus) + ", and the official ones derive "
                    + (ours.isEmpty() ? "nothing" : lacked == null ? "only " + show(ours.get(0)) : show(lacked)) + ".";
        }
        return lead + ": the official ones derive " + show(lacked == null ? ours.get(0) : lacked) + ", and yours "
                + (theirs == null ? "run on past their budget." : "do not.");
    }

    /** Where the official rules derive nothing, rules that run on for ever derive nothing either. */
    private boolean differs(Node goal, boolean inAnyOrder) {
        List<Node> ours = results(official, goal, APPLICATIONS);
        if (ours == null) {
            return false;
        }
        List<Node> theirs = results(student, goal, ours.isEmpty() ? APPLICATIONS : DETOUR * APPLICATIONS);
        for (int i = 0; theirs == null && inAnyOrder && !ours.isEmpty() && i < orders.size(); i++) {
            theirs = orders.get(i) == student ? null : results(orders.get(i), goal, DETOUR * APPLICATIONS);
            student = theirs == null ? student : orders.get(i);
        }
        if (theirs == null) {
            return !ours.isEmpty();
        }
        return lacking(student, ours, theirs) != null || lacking(official, theirs, ours) != null;
    }

    private boolean derivesMore(Node goal) {
        List<Node> theirs = results(student, goal, APPLICATIONS);
        List<Node> ours = results(official, goal, APPLICATIONS);
        return theirs != null && ours != null && lacking(official, theirs, ours) != null;
    }

    /** One of these judgments that the system does not derive. Where it guesses, its own results are not all. */
    private @Nullable Node lacking(RuleSystem system, List<Node> judgments, List<Node> own) {
        Solver solver = new Solver(system, APPLICATIONS);
        TermFactory terms =
                TermFactory.nonInterning(system.grammar().literalSorts(), new Budget("Comparing these results", WORK));
        Set<Query> listed = new HashSet<>();
        own.forEach(judgment -> listed.add(new Query(judgment.constructor(), judgment.outputs(), terms)));
        for (Node judgment : judgments) {
            if (!listed.contains(new Query(judgment.constructor(), judgment.outputs(), terms))) {
                spent += APPLICATIONS;
                if (solver.derive(judgment).derivation() == null) {
                    return judgment;
                }
            }
        }
        return null;
    }

    /** What the system derives for the goal; null if that passes the budget. */
    private @Nullable List<Node> results(RuleSystem system, Node goal, long applications) {
        Solver solver = new Solver(system, applications);
        if (!system.isDirected(goal.constructor())) {
            Outcome outcome = solver.evaluate(goal);
            boolean timedOut = outcome.kind() == Outcome.Kind.TIMEOUT;
            spent += timedOut ? 100 * applications : APPLICATIONS;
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
