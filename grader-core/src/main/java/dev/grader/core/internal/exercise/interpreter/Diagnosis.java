package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.Suspect;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.exercise.model.Lazy;
import dev.grader.core.internal.report.SuiteResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the suspects and the example for a student who fails some cases of one suite. Thread-safe. */
final class Diagnosis {
    /**
     * What a student is told.
     *
     * @param observed what their program did on the example, if it was run on it
     */
    record Found(
            List<Suspect> suspects,
            SuiteResult.@Nullable Example example,
            @Nullable Reply observed) {
        static final Found NOTHING = new Found(List.of(), null, null);
    }

    private final SharedGradingState shared;
    private final List<TestCase> testCases;
    private final Set<Integer> scored = new HashSet<>();
    private final Lazy<Hypotheses> hypotheses;
    private final CounterexampleFinder examples;

    Diagnosis(SharedGradingState shared, List<TestCase> testCases) {
        this.shared = shared;
        this.testCases = testCases;
        testCases.forEach(testCase -> scored.add(testCase.reference.program.hash()));
        hypotheses = new Lazy<>(() -> new Hypotheses(shared, testCases));
        examples = new CounterexampleFinder(shared, scored);
    }

    /** {@code runner} is null if the student handed in outputs. With {@code isFinal}, the example may be a scored case. */
    Found of(Reply[] replies, BitSet passed, BitSet failed, boolean isFinal, @Nullable ProgramRunner runner) {
        if (failed.isEmpty()) {
            return Found.NOTHING;
        }
        FaultLocalizer located = new FaultLocalizer(shared, hypotheses.get(), replies, passed, failed, -1);
        BitSet typical = located.explainedByFirst.isEmpty() ? failed : located.explainedByFirst;
        int smallest = Collections.min(
                typical.stream().boxed().toList(),
                Comparator.comparingInt(i -> testCases.get(i).reference.size()));
        TestCase testCase = testCases.get(smallest);
        FailureSearch.Failure failure = null;
        if (runner != null) {
            FailureSearch search = new FailureSearch(shared, runner, isFinal ? Set.of() : scored);
            failure = isFinal ? search.shrink(testCase, replies[smallest]) : search.amongUnscored(located.firstFits);
        }
        if (failure != null) {
            List<Suspect> fitting = fitting(failure, replies, passed, failed);
            return new Found(fitting, examples.observed(failure.testCase(), failure.reply()), failure.reply());
        }
        if (isFinal) {
            return new Found(located.suspects, examples.observed(testCase, replies[smallest]), null);
        }
        return new Found(located.suspects, runner == null ? examples.similarTo(testCase, located) : null, null);
    }

    /** Looks for suspects again, with the shrunk example and the programs just short of it as further evidence. */
    private List<Suspect> fitting(FailureSearch.Failure failure, Reply[] replies, BitSet passed, BitSet failed) {
        int example = testCases.size();
        List<TestCase> all = new ArrayList<>(testCases);
        all.add(failure.testCase());
        all.addAll(failure.passing());
        Reply[] allReplies = Arrays.copyOf(replies, all.size());
        Arrays.fill(allReplies, example, all.size(), Reply.without(Reply.Kind.MISSING, ""));
        allReplies[example] = failure.reply();
        BitSet allPassed = (BitSet) passed.clone();
        allPassed.set(example + 1, all.size());
        BitSet allFailed = (BitSet) failed.clone();
        allFailed.set(example);
        return new FaultLocalizer(shared, new Hypotheses(shared, all), allReplies, allPassed, allFailed, example)
                .suspects;
    }
}
