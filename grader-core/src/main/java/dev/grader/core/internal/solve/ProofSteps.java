package dev.grader.core.internal.solve;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.Step;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.Proof;
import dev.grader.core.internal.syntax.Printer;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.text.Phrase;
import dev.grader.core.internal.text.Written;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a derivation that the engine found into one like a student's, to be written out or graded. */
public final class ProofSteps {
    /** Such a step stands in no file, so its text is printed when it is asked for. */
    private record Printed(Node judgment, Printer printer) implements Written {
        @Override
        public int start() {
            return 0;
        }

        @Override
        public Phrase phrase() {
            return Phrase.of(printer.print(judgment));
        }
    }

    private ProofSteps() {}

    /** The steps, with each built-in side condition written out if asked. A tree that is too deep is a limit. */
    public static Step of(Proof proof, Solver solver, boolean withConditions) {
        Evaluator evaluator = solver.evaluator();
        Kernel kernel = new Kernel(solver.system(), evaluator.terms(), evaluator);
        Printer printer = solver.system().printer();
        Map<Proof, Step> steps = new HashMap<>();
        for (Proof step : proof.steps()) {
            List<Step> above = new ArrayList<>();
            for (Proof premise : step.premises) {
                above.add(requireNonNull(steps.get(premise)));
            }
            for (Node condition :
                    withConditions ? kernel.conditions(requireNonNull(step.instance(kernel))) : List.<Node>of()) {
                if (condition.constructor().isCall()) {
                    above.add(Step.condition(condition, new Printed(condition, printer)));
                }
            }
            steps.put(step, Step.by(step.clause.name(), step.conclusion, above, new Printed(step.conclusion, printer)));
        }
        return requireNonNull(steps.get(proof));
    }

    /** The rules of one small step, from its conclusion up to the first axiom. */
    public static List<String> spine(Proof step) {
        List<String> names = new ArrayList<>(List.of(step.clause.name()));
        for (Proof at = step; !at.premises.isEmpty(); at = at.premises.get(0)) {
            names.add(at.premises.get(0).clause.name());
        }
        return names;
    }
}
