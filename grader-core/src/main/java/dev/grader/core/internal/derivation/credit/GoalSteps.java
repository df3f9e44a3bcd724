package dev.grader.core.internal.derivation.credit;

import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import java.util.HashSet;
import java.util.Set;

/** The judgments that a goal's derivation needs. Results are ignored, since a wrong result is a mistake on the right step. */
public final class GoalSteps {
    private final JudgmentSubjects subjects;
    private final Set<Query> needed = new HashSet<>();

    /** Throws {@code InputException} if the budget of {@code terms} runs out. */
    public GoalSteps(RuleSystem system, Derivation proof, TermFactory terms) {
        subjects = new JudgmentSubjects(system, terms);
        Constructor relation = proof.conclusion.constructor();
        Constructor singleStep = system.stepOf(relation);
        for (Derivation step : proof.steps()) {
            terms.budget().spend(1);
            needed.add(subjects.inputsKey(step.conclusion));
            // A run can be cut anywhere, so a part of it may start from any term on the way.
            if (step.conclusion.constructor() == singleStep) {
                needed.add(subjects.inputsKey(Goals.open(relation, step.conclusion.outputs(), terms)));
            }
        }
    }

    public boolean contains(Node judgment) {
        return needed.contains(subjects.inputsKey(judgment));
    }
}
