package dev.grader.core;

import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Observer;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import dev.grader.core.internal.text.TermText;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Loads systems for tests, each bundled one once, and reads and runs text in them. */
public final class Systems {
    private static final Map<String, RuleSystem> LOADED = new ConcurrentHashMap<>();

    private Systems() {}

    public static List<String> names() {
        return RuleFileResolver.bundledNames();
    }

    public static RuleSystem bundled(String name) {
        return LOADED.computeIfAbsent(name, unused -> SystemLoader.named(name, RuleFileResolver.bundled()));
    }

    public static RuleSystem of(String text) {
        return SystemLoader.text("test.rules", text, RuleFileResolver.bundled());
    }

    public static Report check(RuleSystem system, String submission, String goal) {
        return new Semantics(system).check(submission, goal);
    }

    public static Solver solver(RuleSystem system) {
        return new Solver(system, Solver.DEFAULT_APPLICATIONS);
    }

    public static Node program(RuleSystem system, String text) {
        return solver(system).newContext().parser().program(TermText.of(text));
    }

    public static Node goal(RuleSystem system, String text) {
        return solver(system).newContext().parser().goal(TermText.of(text));
    }

    /** The program's outcome as the interpreter protocol has it. */
    public static String eval(RuleSystem system, String program) {
        return Observer.named(null, solver(system)).show(solver(system).evaluate(program(system, program)));
    }

    public static String text(RuleSystem system, Step root) {
        StringBuilder text = new StringBuilder();
        OutputFormat.TEXT.write(root, system.printer(), text::append);
        return text.toString();
    }

    public static String text(RuleSystem system, Derivation derivation) {
        return text(system, DerivationSteps.of(derivation, solver(system), false));
    }
}
