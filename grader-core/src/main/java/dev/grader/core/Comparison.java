package dev.grader.core;

import java.util.List;
import java.util.Optional;

/**
 * What {@link Semantics#compare} found. Finding no difference does not prove that two systems are equivalent.
 *
 * @param difference the smallest program found on which the systems differ, if any
 * @param compared the number of runs that both systems finished; 0 if they have no program in common
 * @param coverage which programs were tried and which were left out, one sentence per item
 */
public record Comparison(Optional<Difference> difference, int compared, List<String> coverage) {
    /**
     * A program with different outcomes in two systems.
     *
     * @param first its outcome in the system on which {@code compare} was called
     * @param second its outcome in the other system
     */
    public record Difference(String program, String first, String second) {}

    public Comparison {
        coverage = List.copyOf(coverage);
    }
}
