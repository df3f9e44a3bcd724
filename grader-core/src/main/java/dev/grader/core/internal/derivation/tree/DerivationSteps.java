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

/** Turns a derivation that the engine found into one like a student's, to be written out or graded. */
public final class DerivationSteps {
    /** Such a step stands in no file, so its text is printed when it is asked for. */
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

    /** The steps, with each built-in side condition written out if asked. A tree that is too deep is a limit. */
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
