package dev.grader.core;

import dev.grader.core.internal.derivation.explain.StuckReason;
import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.engine.solve.Observer;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.SymbolSpellings;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.LineReader;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TermText;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs programs by a system's rules. Get one from {@link Semantics#interpreter}. Immutable and thread-safe.
 *
 * <pre>{@code
 * ReferenceInterpreter interpreter = Semantics.bundled("calc").interpreter();
 * interpreter.evaluate("+ 1 2").outcome(); // "3"
 * interpreter.evaluate("/ 1 0").outcome(); // "stuck"
 * }</pre>
 */
public final class ReferenceInterpreter {
    /**
     * How one run ended.
     *
     * @param hasResult whether the program has a result
     * @param outcome the result in ASCII, with {@code " | "} between several results ({@code " // "} if the
     *     language has a {@code |} of its own); or else {@code stuck},
     *     {@code diverges}, or {@code timeout} if the budget ran out
     * @param explanation why there is no result, one sentence per item; empty unless {@link #withExplanations} is set
     */
    public record Evaluation(boolean hasResult, String outcome, List<String> explanation) {
        public Evaluation {
            explanation = List.copyOf(explanation);
        }
    }

    private final Solver solver;
    private final Observer observer;
    private final boolean traces;
    private final boolean explains;

    ReferenceInterpreter(Solver solver, Observer observer, boolean traces, boolean explains) {
        this.solver = solver;
        this.observer = observer;
        this.traces = traces;
        this.explains = explains;
    }

    /**
     * Returns a copy that shows results through another of the rule file's observers. The default is the first.
     *
     * @throws GraderException if there is no observer with this name
     */
    public ReferenceInterpreter withObserver(String name) {
        Observer named = ExceptionTranslator.call(() -> Observer.named(name, solver));
        return new ReferenceInterpreter(solver, named, traces, explains);
    }

    /**
     * Returns a copy that prints each small step with its rules. It follows one path if there are several.
     *
     * @throws GraderException if the system is not a small-step semantics
     */
    public ReferenceInterpreter withTrace() {
        RuleSystem system = solver.system();
        if (system.stepOf(system.mainJudgment()) == null) {
            throw new GraderException(
                    system.name() + " takes no small steps to trace. `grader derive` shows its derivations.");
        }
        return new ReferenceInterpreter(solver, observer, true, explains);
    }

    /** Returns a copy that also works out why a program has no result, which takes extra time. */
    public ReferenceInterpreter withExplanations() {
        return new ReferenceInterpreter(solver, observer, traces, true);
    }

    /**
     * Runs a program, which is the left side of the system's main judgment.
     *
     * @throws GraderException if the program cannot be parsed
     */
    public Evaluation evaluate(String program) {
        return evaluate(program, line -> {});
    }

    /**
     * Runs a program, and passes {@code out} the lines that {@code grader eval} prints: the trace while it is being
     * computed, then the outcome, then the explanation.
     *
     * @throws GraderException if the program cannot be parsed
     */
    public Evaluation evaluate(String program, Consumer<String> out) {
        return ExceptionTranslator.parsing("The program", program, () -> run(program, out));
    }

    /**
     * Speaks the interpreter protocol: evaluates each line of {@code in}, until that ends or {@code out} fails. A line
     * that cannot be parsed is answered with {@code error: } and the reason. Neither stream is closed.
     *
     * @throws GraderException if the input starts like UTF-16 but cannot be decoded
     */
    public void serve(InputStream in, PrintWriter out) throws IOException {
        LineReader lines;
        try {
            lines = new LineReader(in);
        } catch (InputException exception) {
            throw new GraderException(exception.getMessage(), exception);
        }
        while (lines.advance() && !out.checkError()) {
            try {
                run(lines.text(), out::println);
            } catch (InputException exception) {
                out.println("error: " + Messages.visible(lines.describe(exception)));
            }
        }
    }

    private Evaluation run(String program, Consumer<String> out) {
        Node goal = solver.newContext().parser().program(TermText.of(program));
        Outcome outcome = traces ? trace(goal, out) : solver.evaluate(goal);
        String shown = observer.show(outcome);
        out.accept(shown);
        List<String> explanation = explains ? explain(outcome, solver, program) : List.of();
        explanation.forEach(line -> out.accept("  " + line));
        return new Evaluation(outcome.kind() == Outcome.Kind.RESULT, shown, explanation);
    }

    private Outcome trace(Node goal, Consumer<String> out) {
        TermPrinter printer = solver.system().printer().ascii();
        out.accept("   " + printer.program(goal));
        return solver.trace(goal, step -> {
            String rules = String.join(", ", DerivationSteps.ruleNamesToAxiom(step));
            out.accept("-> " + printer.outcome(step.conclusion) + "    by " + rules);
        });
    }

    /** Says why there is no result. It uses ASCII symbols if the user typed an ASCII arrow. */
    static List<String> explain(Outcome outcome, Solver solver, String typed) {
        TermPrinter printer = solver.system().printer();
        boolean ascii = SymbolSpellings.isAscii(typed) && typed.contains(">");
        return StuckReason.of(outcome, solver, ascii ? printer.ascii() : printer);
    }
}
