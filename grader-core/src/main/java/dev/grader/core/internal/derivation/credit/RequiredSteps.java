package dev.grader.core.internal.derivation.credit;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The steps that a goal needs, by what they are about. Counts are not whole numbers, as sharing makes them vast. */
final class RequiredSteps {
    /** A count is held to this, so that one step still shows in a sum. */
    static final double MOST = 1e12;

    private final JudgmentSubjects subjects;
    private final List<Derivation> steps;
    private final Map<Derivation, Double> uses = new HashMap<>();
    private final Map<Query, Double> unmet = new HashMap<>();
    private final Set<Query> questions = new HashSet<>();
    private final Set<Query> outlined = new HashSet<>();
    private double total;

    RequiredSteps(Derivation derivation, JudgmentSubjects subjects) {
        this.subjects = subjects;
        steps = derivation.steps();
        uses.put(derivation, 1.0);
        for (int i = steps.size() - 1; i >= 0; i--) {
            double times = Math.min(requireNonNull(uses.get(steps.get(i))), MOST);
            total += times;
            for (Derivation premise : steps.get(i).premises) {
                uses.merge(premise, times, Double::sum);
            }
        }
    }

    double total() {
        return total;
    }

    /** Takes up to this many of the steps about the judgment's subject, and says how many were still unmet. */
    double claim(Node judgment, double times) {
        if (unmet.isEmpty()) {
            steps.forEach(step ->
                    unmet.merge(subjects.subjectKey(step.conclusion), requireNonNull(uses.get(step)), Double::sum));
        }
        Query key = subjects.subjectKey(judgment);
        double left = unmet.getOrDefault(key, 0.0);
        unmet.put(key, Math.max(left - times, 0));
        return Math.min(left, times);
    }

    /** Whether some needed step has exactly this judgment's inputs; in an {@link ExpectedShape}, its subject. */
    boolean contains(Node judgment) {
        if (questions.isEmpty()) {
            for (Derivation step : steps) {
                boolean isKnown = Arrays.stream(step.conclusion.inputs()).allMatch(Term::isGround);
                (isKnown ? questions : outlined)
                        .add(isKnown ? subjects.inputsKey(step.conclusion) : subjects.subjectKey(step.conclusion));
            }
        }
        return questions.contains(subjects.inputsKey(judgment)) || outlined.contains(subjects.subjectKey(judgment));
    }
}
