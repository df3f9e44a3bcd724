package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ParserMutants;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.interpreter.suite.SyntaxFeatures;
import dev.grader.core.internal.exercise.model.Lazy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One test case: the line that a student gets, and data that is cached for grading the whole class on it. */
final class TestCase {
    final ReferenceRun reference;
    /** The program as the student gets it: text, or a JSON syntax tree. */
    final String line;

    final String expected;
    /** The hash of each reply that is right. There are several if the program has several results. */
    final List<Integer> acceptedHashes;

    final Set<String> rules;
    /** For a stuck case, the rule that comes closest to applying. */
    final @Nullable String stuckRule;
    /** For each mutant, the hash of its wrong reply, or 0 if its reply is right. */
    final Lazy<int[]> mutantReplyHashes;

    /** For each faulty parser that gives a wrong reply, by its explanation, the hash of that reply. */
    final Lazy<Map<String, Integer>> parserReplyHashes;

    final Lazy<Set<String>> syntax;

    TestCase(ReferenceRun reference, String line, Oracle oracle, Lazy<List<Mutant>> mutants) {
        this.reference = reference;
        this.line = line;
        expected = oracle.expected(reference);
        acceptedHashes = oracle.acceptedHashes(reference);
        rules = reference.rules();
        stuckRule = oracle.stuckRule(reference);
        syntax = new Lazy<>(() -> SyntaxFeatures.of(reference.written));
        parserReplyHashes = new Lazy<>(() -> {
            Map<String, Integer> hashes = new HashMap<>();
            ParserMutants.of(reference.written)
                    .forEach((explanation, misread) -> Optional.ofNullable(oracle.wrongReply(misread, reference))
                            .ifPresent(reply -> hashes.put(explanation, reply.hash())));
            return hashes;
        });
        mutantReplyHashes = new Lazy<>(() -> mutants.get().stream()
                .map(mutant -> oracle.wrongReply(mutant, reference))
                .mapToInt(reply -> reply == null ? 0 : reply.hash())
                .toArray());
    }
}
