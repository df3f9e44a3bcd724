package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.engine.generate.Shrinker;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.exercise.interpreter.suite.WrittenProgram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a small program on which a student's interpreter really fails, by running it.
 *
 * <p>While the student can resubmit, the search starts from a second suite that is never scored. So the example says
 * nothing about the secret one, whichever programs the interpreter chooses to fail on.
 */
final class FailureSearch {
    private static final int ROUNDS = 30;
    private static final int CANDIDATES = 60;
    /** Where each program needs a process, shrinking starts at most this many. */
    private static final int MAX_PROCESSES = 120;

    /**
     * A failure that was seen.
     *
     * @param passing the slightly simpler programs that the interpreter gets right
     */
    record Failure(TestCase testCase, Reply reply, List<TestCase> passing) {}

    private final SharedGradingState shared;
    private final ProgramRunner runner;
    private final Set<Integer> secret;
    private final Set<String> tried = new HashSet<>();
    private final List<TestCase> passing = new ArrayList<>();
    private int processesLeft = Integer.MAX_VALUE;

    /** {@code secret} has the hashes of the programs that must not be shown. */
    FailureSearch(SharedGradingState shared, ProgramRunner runner, Set<Integer> secret) {
        this.shared = shared;
        this.runner = runner;
        this.secret = secret;
        runner.startSearch();
    }

    /** Returns a failure among the unscored programs, or null. It tries those first that the suspect is about. */
    @Nullable
    Failure amongUnscored(Predicate<TestCase> suspected) {
        List<TestCase> unscored = shared.unscored.get().stream()
                .filter(this::mayShow)
                .sorted(Comparator.comparing((TestCase testCase) -> !suspected.test(testCase))
                        .thenComparingInt(testCase -> testCase.reference.size()))
                .toList();
        Failure start = firstFailure(unscored, null);
        return start == null ? null : shrink(start.testCase(), start.reply());
    }

    /** Shrinks a failing case. Returns null if the smallest one does not fail again in a new sandbox. */
    @Nullable
    Failure shrink(TestCase start, Reply reply) {
        processesLeft = MAX_PROCESSES;
        Shrinker shrinker = new Shrinker(shared.oracle.system());
        Failure best = new Failure(start, reply, List.of());
        for (int round = 0; round < ROUNDS; round++) {
            passing.clear();
            WrittenProgram at = best.testCase().reference.written;
            List<TestCase> simpler = Stream.concat(
                            Stream.of(shared.oracle.programs().write(at.term())),
                            shrinker.candidates(at.term()).stream().map(at::with))
                    .filter(program -> !shared.oracle
                            .programs()
                            .text(program)
                            .equals(shared.oracle.programs().text(at)))
                    .filter(program -> !tried.contains(shared.oracle.programs().text(program)))
                    .map(shared.oracle::run)
                    .filter(Objects::nonNull)
                    .map(shared::testCase)
                    .filter(this::mayShow)
                    .limit(CANDIDATES)
                    .toList();
            // Another kind of failure is likely to be another mistake.
            Failure smaller = firstFailure(simpler, reply.kind());
            if (smaller == null) {
                break;
            }
            best = smaller;
        }
        Reply again = runner.runInNewSandbox(best.testCase());
        return shared.accepts(best.testCase(), again)
                ? null
                : new Failure(best.testCase(), again, List.copyOf(passing));
    }

    private boolean mayShow(TestCase testCase) {
        return !secret.contains(testCase.reference.program.hash());
    }

    private @Nullable Failure firstFailure(List<TestCase> testCases, Reply.@Nullable Kind like) {
        int each = runner.runsSingly() ? 1 : CANDIDATES;
        for (int from = 0; from < testCases.size() && processesLeft-- > 0; from += each) {
            List<TestCase> group = testCases.subList(from, Math.min(from + each, testCases.size()));
            Reply[] replies = runner.runAll(group).replies;
            for (int i = 0; i < group.size(); i++) {
                Reply reply = replies[i];
                tried.add(shared.oracle.text(group.get(i).reference));
                if (shared.accepts(group.get(i), reply)) {
                    passing.add(group.get(i));
                } else if (reply.kind() != Reply.Kind.NOT_RUN && (like == null || isAlike(like, reply.kind()))) {
                    return new Failure(group.get(i), reply, List.of());
                }
            }
        }
        return null;
    }

    /** A mistake that makes one program hang may give another a wrong outcome, and that is the better example. */
    private static boolean isAlike(Reply.Kind first, Reply.Kind other) {
        Set<Reply.Kind> outcomes = Set.of(Reply.Kind.RESULT, Reply.Kind.STUCK);
        return first == other
                || (outcomes.contains(other) && (outcomes.contains(first) || first == Reply.Kind.STOPPED));
    }
}
