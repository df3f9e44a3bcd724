package dev.grader.core;

import java.util.Optional;

/**
 * A likely mistake in a student's interpreter.
 *
 * @param rule the inference rule that is implemented wrongly; absent for a mistake that belongs to no rule, such as
 *     integer overflow
 * @param explanation a sentence for the student
 */
public record Suspect(Optional<String> rule, String explanation) {
    @Override
    public String toString() {
        return rule.map(name -> name + ": ").orElse("") + explanation;
    }
}
