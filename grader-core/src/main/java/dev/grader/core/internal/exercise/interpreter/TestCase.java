package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.model.Lazy;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One case as it is set: the line that a student gets, and what is kept for grading the whole class on it. */
final class TestCase {
    final ReferenceRun known;
    /** As it is delivered: text, or a JSON tree. */
    final String line;

    final String expected;
    final Set<String> rules;
    /** For a stuck case, the rule that comes closest to applying. */
    final @Nullable String stuckRule;
    /** By faulty variant, the gist of its wrong reply; 0 where it is right. */
    final Lazy<int[]> mistakes;

    TestCase(ReferenceRun known, String line, Oracle oracle, Lazy<List<Mutant>> variants) {
        this.known = known;
        this.line = line;
        expected = oracle.expected(known);
        rules = known.rules();
        stuckRule = oracle.stuckRule(known);
        mistakes = new Lazy<>(() -> variants.get().stream()
                .map(variant -> oracle.mistake(variant, known))
                .mapToInt(reply -> reply == null ? 0 : reply.gist())
                .toArray());
    }
}
