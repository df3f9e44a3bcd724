package dev.grader.core.internal.derivation.tree;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.SourceSpan;
import dev.grader.core.internal.text.TermText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Converts a derivation that the solver found into {@link Step}s like a student's, to be printed or graded. */
public final class DerivationSteps {
    /** The span of a step that is in no file. Its text is printed on demand. */
    private record Printed(Node judgment, TermPrinter printer) implements SourceSpan {
        @Override
        public int start() {
            return 0;
        }

        @Override
        public TermText termText() {
            return TermText.of(printer.print(judgment));
        }
    }

    private DerivationSteps() {}

    /** Converts it, with built-in side conditions written out if asked. Throws if the tree is too deep. */
    public static Step of(Derivation derivation, Solver solver, boolean withConditions) {
        Kernel kernel = new Kernel(solver.newEvaluator());
        TermPrinter printer = solver.system().printer();
        Map<Derivation, Step> steps = new HashMap<>();
        for (Derivation step : derivation.steps()) {
            List<Step> above = new ArrayList<>();
            for (Derivation premise : step.premises) {
                above.add(requireNonNull(steps.get(premise)));
            }
            for (Node condition :
                    withConditions ? kernel.conditions(requireNonNull(step.instance(kernel))) : List.<Node>of()) {
                if (condition.constructor().isCall()) {
                    above.add(Step.condition(condition, new Printed(condition, printer)));
                }
            }
            steps.put(step, Step.by(step.rule.name(), step.conclusion, above, new Printed(step.conclusion, printer)));
        }
        return requireNonNull(steps.get(derivation));
    }

    /** The rules of one small step, from its conclusion up to the first axiom. */
    public static List<String> ruleNamesToAxiom(Derivation step) {
        List<String> names = new ArrayList<>(List.of(step.rule.name()));
        for (Derivation at = step; !at.premises.isEmpty(); at = at.premises.get(0)) {
            names.add(at.premises.get(0).rule.name());
        }
        return names;
    }
}
