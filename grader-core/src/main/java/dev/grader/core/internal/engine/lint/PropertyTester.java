package dev.grader.core.internal.engine.lint;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.PropertyClaim;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests one claimed property on one program at a time. A run that takes too long refutes nothing. */
public final class PropertyTester {
    private static final long APPLICATIONS = 1_000;

    private final RuleSystem system;
    private final PropertyClaim claim;
    private final Solver solver;
    private final TermPrinter printer;
    private int unfinished;

    public PropertyTester(RuleSystem system, PropertyClaim claim) {
        this.system = system;
        this.claim = claim;
        solver = new Solver(system, APPLICATIONS);
        printer = system.printer();
    }

    /** How many of the programs so far ran out of their budget. */
    public int unfinished() {
        return unfinished;
    }

    public boolean isTestable() {
        return claim.property() != PropertyClaim.Property.DETERMINISTIC
                || system.isDirected(system.mainJudgment())
                || system.stepOf(system.mainJudgment()) != null;
    }

    /** How the program refutes the property, as words to follow its text, such as "is stuck". Null if it does not. */
    public @Nullable String refutation(Node program) {
        Sort among = claim.among();
        if (among != null && Arrays.stream(program.inputs()).noneMatch(input -> input.isA(among))) {
            return null;
        }
        try {
            Constructor step = system.stepOf(program.constructor());
            return step == null || claim.property() == PropertyClaim.Property.TOTAL
                    ? byRun(program)
                    : bySteps(program, step);
        } catch (InputException limit) {
            unfinished++;
            return null;
        }
    }

    private @Nullable String byRun(Node program) {
        Outcome outcome = solver.evaluate(program);
        unfinished += outcome.kind() == Outcome.Kind.TIMEOUT ? 1 : 0;
        if (claim.property() == PropertyClaim.Property.DETERMINISTIC) {
            return outcome.results().size() > 1 ? "has two results, " + both(outcome.results()) : null;
        }
        return switch (outcome.kind()) {
            case STUCK -> "is stuck";
            case DIVERGES -> "diverges";
            default -> null;
        };
    }

    private @Nullable String bySteps(Node program, Constructor step) {
        Evaluator evaluator = solver.newEvaluator();
        Query query = new Query(step, program.inputs(), evaluator.terms());
        List<Node> next = new ArrayList<>();
        evaluator
                .answers(step, query.inputs)
                .all()
                .forEach(answer -> next.add(Goals.withResults(query, answer.outputs)));
        boolean isValue = system.isValue(query.inputs);
        return switch (claim.property()) {
            case DETERMINISTIC -> next.size() > 1 ? "steps to both " + both(next) : null;
            case VALUES_ARE_NORMAL ->
                isValue && !next.isEmpty() ? "is a value, yet it steps to " + show(next.get(0)) : null;
            case NORMAL_ARE_VALUES -> !isValue && next.isEmpty() ? "takes no step, yet it is no value" : null;
            case DECREASES -> byMeasure(next, evaluator);
            default -> {
                List<Node> normal = solver.normalForms(program);
                yield normal.size() > 1 ? "has two normal forms, " + both(normal) : null;
            }
        };
    }

    private @Nullable String byMeasure(List<Node> steps, Evaluator evaluator) {
        Constructor measure = requireNonNull(claim.measure());
        for (Node step : steps) {
            Term before = evaluator.value(measure, step.inputs());
            Term after = evaluator.value(measure, step.outputs());
            if (!(before instanceof Int from) || !(after instanceof Int to)) {
                return "steps to " + show(step) + ", and " + PropertyClaim.functionName(measure)
                        + " has no value for one of them";
            }
            if (to.compare(from) >= 0) {
                return "steps to " + show(step) + ", and " + PropertyClaim.functionName(measure) + " goes from " + from
                        + " to " + to;
            }
        }
        return null;
    }

    private String both(List<Node> judgments) {
        return show(judgments.get(0)) + " and " + show(judgments.get(1));
    }

    private String show(Node judgment) {
        return Messages.marked(printer.outcome(judgment));
    }
}
