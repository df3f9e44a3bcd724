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
    private static final long MAX_APPLICATIONS = 5_000;

    private final Map<Misconception, Solver> solvers = new LinkedHashMap<>();

    MisconceptionFinder(RuleSystem system) {
        for (Misconception misconception : system.metadata().misconceptions()) {
            List<CompiledRule> rules = new ArrayList<>(system.allRules());
            rules.add(misconception.rule());
            solvers.put(misconception, new Solver(system.withRules(rules), MAX_APPLICATIONS));
        }
    }

    /** Adds each misconception's rule to the official ones in turn, and returns the first that passes the test. */
    Optional<Misconception> find(Predicate<Solver> givesTheAnswer) {
        return solvers.entrySet().stream()
                .filter(solver -> givesTheAnswer.test(solver.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
