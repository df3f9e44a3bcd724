package dev.grader.core.internal.engine.lint;

import dev.grader.core.internal.engine.generate.CounterexampleSearch;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TermText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for a program on which two systems differ. Programs and outcomes pass between the systems as text. */
public final class SystemComparison {
    private static final long APPLICATIONS = 10_000;
    private static final int SMALL_PROGRAMS = 20_000;
    private static final int RANDOM_PROGRAMS = 1_500;

    /** A program, and its outcome in each system. */
    public record Disagreement(String program, String first, String second, int size) {}

    private final Side first;
    private final Side second;
    private final List<String> coverage = new ArrayList<>();
    private int compared;
    private int unreadableCount;
    private int unfinished;

    public SystemComparison(RuleSystem first, RuleSystem second) {
        this.first = new Side(first);
        this.second = new Side(second);
    }

    /** The smallest difference found among the programs of either system; null if none is. */
    public @Nullable Disagreement search(long seed) {
        Disagreement best = null;
        for (Side side : List.of(first, second)) {
            CounterexampleSearch search = new CounterexampleSearch(side.system, SMALL_PROGRAMS, RANDOM_PROGRAMS, seed);
            Node program = search.find(candidate -> compareOn(side.printer.program(candidate)) != null);
            Disagreement found = program == null ? null : compareOn(side.printer.program(program));
            best = found != null && (best == null || found.size() < best.size()) ? found : best;
            coverage.add(side.system.name() + ": " + search.describeCoverage());
        }
        return best;
    }

    /** How the systems differ on this program; null if they agree, or one cannot read it or does not finish. */
    public @Nullable Disagreement compareOn(String program) {
        Node one = first.read(program);
        Node other = second.read(program);
        if (one == null || other == null) {
            unreadableCount++;
            return null;
        }
        Outcome left = first.solver.evaluate(one);
        Outcome right = second.solver.evaluate(other);
        if (left.kind() == Outcome.Kind.TIMEOUT || right.kind() == Outcome.Kind.TIMEOUT) {
            unfinished++;
            return null;
        }
        compared++;
        boolean agree = left.kind() == right.kind()
                && left.results().size() == right.results().size()
                && right.results().stream().allMatch(result -> first.has(left, second.printer.outcome(result)));
        return agree
                ? null
                : new Disagreement(
                        program,
                        left.show(first.system, first.printer::outcome),
                        right.show(second.system, second.printer::outcome),
                        one.size());
    }

    /** How many runs both systems finished. */
    public int compared() {
        return compared;
    }

    /** Describes the programs that were searched or left out, as one line each. */
    public List<String> describeCoverage() {
        List<String> lines = new ArrayList<>(coverage);
        if (unreadableCount > 0) {
            lines.add("left out: " + Messages.count(unreadableCount, "program")
                    + " that only one of the systems can read");
        }
        if (unfinished > 0) {
            lines.add("left out: " + Messages.count(unfinished, "program") + " that ran past "
                    + InputLimits.show(APPLICATIONS) + " rule applications");
        }
        return lines;
    }

    /** One of the two systems. */
    private static final class Side {
        final RuleSystem system;
        final Solver solver;
        final TermPrinter printer;

        Side(RuleSystem system) {
            this.system = system;
            solver = new Solver(system, APPLICATIONS);
            printer = system.printer().ascii();
        }

        @Nullable
        Node read(String program) {
            try {
                return solver.newContext().parser().program(TermText.of(program));
            } catch (InputException unreadable) {
                return null;
            }
        }

        boolean has(Outcome outcome, String result) {
            if (outcome.results().stream().anyMatch(own -> printer.outcome(own).equals(result))) {
                return true;
            }
            try {
                CheckContext context = solver.newContext();
                Term[] read = context.parser().outcome(TermText.of(result));
                return outcome.results().stream()
                        .anyMatch(own -> context.terms().equal(own.outputs(), read));
            } catch (InputException unreadable) {
                return false;
            }
        }
    }
}
