package dev.grader.core.internal.exercise.model;

import java.util.List;

/** A question that is the same for everyone. */
record FixedProblem(ProblemInstance problem) implements ProblemSource {
    @Override
    public boolean varies() {
        return false;
    }

    @Override
    public String draw(long seed) {
        return "";
    }

    @Override
    public boolean keeps(String variant) {
        return variant.isEmpty();
    }

    @Override
    public ProblemInstance pose(String variant) {
        return problem;
    }

    @Override
    public List<String> lint() {
        problem.solve();
        return problem.warnings();
    }
}
