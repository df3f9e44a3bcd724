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

/** The steps that a goal requires, counted by subject. Counts are doubles, since shared steps can make them huge. */
final class RequiredSteps {
    /** The cap on a count, low enough that adding one step still changes a sum. */
    static final double MAX_COUNT = 1e12;

    private final JudgmentSubjects subjects;
    private final List<Derivation> steps;
    private final Map<Derivation, Double> uses = new HashMap<>();
    private final Map<Query, Double> unmet = new HashMap<>();
    private final Set<Query> byInputs = new HashSet<>();
    private final Set<Query> bySubject = new HashSet<>();
    private double total;

    RequiredSteps(Derivation derivation, JudgmentSubjects subjects) {
        this.subjects = subjects;
        steps = derivation.steps();
        uses.put(derivation, 1.0);
        for (int i = steps.size() - 1; i >= 0; i--) {
            double times = Math.min(requireNonNull(uses.get(steps.get(i))), MAX_COUNT);
            total += times;
            for (Derivation premise : steps.get(i).premises) {
                uses.merge(premise, times, Double::sum);
            }
        }
    }

    double total() {
        return total;
    }

    /** Marks up to {@code times} required steps that do the same work as this one as done, and returns how many it marked. */
    double claim(Node judgment, List<Node> premises, double times) {
        Query key = subjects.workKey(judgment, premises);
        double left = unmet().getOrDefault(key, 0.0);
        unmet.replace(key, Math.max(left - times, 0));
        return Math.min(left, times);
    }

    /** Whether some required step does the same work as this one. */
    boolean includes(Node judgment, List<Node> premises) {
        return unmet().containsKey(subjects.workKey(judgment, premises));
    }

    private Map<Query, Double> unmet() {
        if (unmet.isEmpty()) {
            steps.forEach(step -> unmet.merge(
                    subjects.workKey(
                            step.conclusion,
                            step.premises.stream()
                                    .map(premise -> premise.conclusion)
                                    .toList()),
                    requireNonNull(uses.get(step)),
                    Double::sum));
        }
        return unmet;
    }

    /** Whether some needed step has exactly this judgment's inputs; in an {@link ExpectedShape}, its subject. */
    boolean contains(Node judgment) {
        if (byInputs.isEmpty()) {
            for (Derivation step : steps) {
                boolean isKnown = Arrays.stream(step.conclusion.inputs()).allMatch(Term::isGround);
                (isKnown ? byInputs : bySubject)
                        .add(isKnown ? subjects.inputsKey(step.conclusion) : subjects.subjectKey(step.conclusion));
            }
        }
        return byInputs.contains(subjects.inputsKey(judgment)) || bySubject.contains(subjects.subjectKey(judgment));
    }
}
