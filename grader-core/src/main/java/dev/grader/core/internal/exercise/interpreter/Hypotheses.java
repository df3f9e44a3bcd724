package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.Suspect;
import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ParserMutants;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The mistakes that could explain failures on some test cases. A suite's are shared by all its students. */
final class Hypotheses {
    private static final String ONLY_STUCK = "The programs that fail are the stuck ones: where no rule applies, your"
            + " interpreter must say so, with ";

    /**
     * A faulty rule or a faulty parser.
     *
     * @param wrongReply gives its reply to a program, or null if that is right
     * @param hashes for each case, the hash of its wrong reply, or 0 if its reply is right
     * @param deletesRule true if it lacks a rule, so that any passing case which needs the rule refutes it
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Faulty(
            Suspect suspect, Function<ReferenceRun, @Nullable Reply> wrongReply, int[] hashes, boolean deletesRule) {}

    final List<TestCase> testCases;
    /** The declared misconceptions come first, then the faulty rules, and then the faulty parsers. */
    final List<Faulty> faulty = new ArrayList<>();
    /** For each rule or form of syntax, the cases that have it. */
    final Map<Suspect, BitSet> features = new LinkedHashMap<>();

    private final SharedGradingState shared;

    Hypotheses(SharedGradingState shared, List<TestCase> testCases) {
        this.shared = shared;
        this.testCases = testCases;
        Oracle oracle = shared.oracle;
        List<Mutant> mutants = shared.mutants.get();
        int[][] byCase = testCases.stream()
                .map(testCase -> testCase.mutantReplyHashes.get())
                .toArray(int[][]::new);
        for (int m = 0; m < mutants.size(); m++) {
            Mutant mutant = mutants.get(m);
            int index = m;
            faulty.add(new Faulty(
                    new Suspect(Optional.of(mutant.rule()), mutant.explanation()),
                    reference -> oracle.wrongReply(mutant, reference),
                    Arrays.stream(byCase).mapToInt(hashes -> hashes[index]).toArray(),
                    mutant.system().allRules().size()
                            < oracle.system().allRules().size()));
        }
        Map<String, int[]> parsers = new TreeMap<>();
        for (int i = 0; i < testCases.size(); i++) {
            for (Map.Entry<String, Integer> wrong :
                    testCases.get(i).parserReplyHashes.get().entrySet()) {
                parsers.computeIfAbsent(wrong.getKey(), key -> new int[testCases.size()])[i] = wrong.getValue();
            }
            for (Suspect feature : featuresOf(testCases.get(i))) {
                features.computeIfAbsent(feature, key -> new BitSet()).set(i);
            }
        }
        parsers.forEach((explanation, hashes) -> faulty.add(new Faulty(
                new Suspect(Optional.empty(), explanation),
                reference -> {
                    Node misread = ParserMutants.of(reference.written).get(explanation);
                    return misread == null ? null : oracle.wrongReply(misread, reference);
                },
                hashes,
                false)));
    }

    List<Suspect> featuresOf(TestCase testCase) {
        List<Suspect> found = new ArrayList<>();
        String stuckRule = testCase.stuckRule;
        if (stuckRule != null) {
            String why = " does not apply, the program is stuck, and your interpreter must say so.";
            found.add(new Suspect(Optional.of(stuckRule), "Where " + stuckRule + why));
        }
        if (testCase.reference.isStuck()) {
            found.add(new Suspect(
                    Optional.empty(),
                    ONLY_STUCK + Messages.quote(shared.oracle.outcomes().stuck()) + "."));
        }
        testCase.rules.forEach(rule -> found.add(ruleSuspect(rule)));
        // An interpreter that is given syntax trees has no parser to blame.
        for (String form : shared.asTrees ? Set.<String>of() : testCase.syntax.get()) {
            found.add(new Suspect(
                    Optional.empty(),
                    "The programs that fail have " + form + ". Check how that is parsed and evaluated."));
        }
        return found;
    }

    static Suspect ruleSuspect(String rule) {
        return new Suspect(
                Optional.of(rule),
                "What sets the programs that fail apart from those that pass is their use of " + rule + ".");
    }
}
