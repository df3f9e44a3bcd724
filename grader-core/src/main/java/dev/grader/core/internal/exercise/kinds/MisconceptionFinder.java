package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.language.Misconception;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the declared misconception that would lead to a wrong answer. */
final class MisconceptionFinder {
    private static final long APPLICATIONS = 5_000;

    private final Map<Misconception, Solver> believers = new LinkedHashMap<>();

    MisconceptionFinder(RuleSystem system) {
        for (Misconception misconception : system.metadata().misconceptions()) {
            List<CompiledRule> believed = new ArrayList<>(system.allRules());
            believed.add(misconception.rule());
            believers.put(misconception, new Solver(system.withRules(believed), APPLICATIONS));
        }
    }

    /** The first whose rule, added to the official ones, makes a solver that passes the test. */
    Optional<Misconception> behind(Predicate<Solver> givesTheAnswer) {
        return believers.entrySet().stream()
                .filter(believer -> givesTheAnswer.test(believer.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
