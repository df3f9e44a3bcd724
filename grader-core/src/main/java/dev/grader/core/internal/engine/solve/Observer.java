package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.grammar.SortDefinition;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.language.syntax.TermParser;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TermText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Maps a result to what an exercise compares: the result itself, or the value of one of the rule file's observers. */
public final class Observer {
    private final Solver solver;
    private final @Nullable Constructor function;

    private Observer(Solver solver, @Nullable Constructor function) {
        this.solver = solver;
        this.function = function;
    }

    /**
     * The observer with this name, or the system's first for null. Throws {@link InputException} for an unknown name.
     */
    public static Observer named(@Nullable String name, Solver solver) {
        Map<String, Constructor> observers = solver.system().metadata().observers();
        if (name != null && !observers.containsKey(name)) {
            throw InputException.syntax(solver.system().name() + " has no observer " + Messages.quote(name) + ". "
                    + (observers.isEmpty()
                            ? "It declares none."
                            : "It has " + Messages.list(observers.keySet(), "and") + "."));
        }
        return new Observer(
                solver,
                name != null
                        ? observers.get(name)
                        : observers.values().stream().findFirst().orElse(null));
    }

    /** The observer that sees a result as it is. */
    public static Observer none(Solver solver) {
        return new Observer(solver, null);
    }

    /** Applies the observer to a judgment's results. If it has no equation for them, they are returned unchanged. */
    public Term[] observe(Node result) {
        Term seen = observed(result);
        return seen == null ? result.outputs() : new Term[] {seen};
    }

    /**
     * Parses a text both as a value of the observer and as a plain result, and returns the readings that succeed. If
     * none does, throws an {@link InputException} that does not reveal which one is expected.
     */
    public List<Term[]> read(TermText text, TermParser parser) {
        List<Term[]> readings = new ArrayList<>();
        SortHierarchy sorts = solver.system().grammar().sorts();
        InputException unreadable = null;
        for (SortDefinition sort : sorts.all()) {
            if (function != null
                    && sorts.within(sort.sort()) == function.signatures().get(0).within()) {
                try {
                    readings.add(new Term[] {parser.term(sort.sort(), text)});
                } catch (InputException exception) {
                    unreadable = exception;
                }
            }
        }
        try {
            readings.add(parser.outcome(text));
        } catch (InputException exception) {
            if (readings.isEmpty()) {
                throw unreadable == null ? exception : unreadable;
            }
        }
        return readings;
    }

    /** Prints an observed result as a line of the interpreter protocol. */
    public String show(Term[] seen) {
        TermPrinter printer = solver.system().printer().ascii();
        Constructor main = solver.system().mainJudgment();
        Term[] open = new Term[main.inputs().length];
        Arrays.fill(open, Metavariable.WILDCARD);
        return function != null && seen.length == 1
                ? printer.print(seen[0])
                : printer.outcome(solver.newEvaluator().terms().judgment(main, open, seen));
    }

    /** Prints an outcome as a line of the interpreter protocol. */
    public String show(Outcome outcome) {
        TermPrinter printer = solver.system().printer().ascii();
        return outcome.show(solver.system(), result -> {
            Term seen = observed(result);
            return seen == null ? printer.outcome(result) : printer.print(seen);
        });
    }

    private @Nullable Term observed(Node result) {
        return function == null ? null : solver.newEvaluator().value(function, result.outputs());
    }
}
