package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.derivation.explain.StuckReason;
import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.generate.Shrinker;
import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.report.SuiteResult.Example;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a failing program to show to a student. While they can resubmit, it comes from outside the suite, so that
 * feedback does not leak the suite's answers one by one. Thread-safe.
 */
final class CounterexampleFinder {
    private static final int ROUNDS = 8;
    private static final int CANDIDATES = 60;
    private static final int HOST_SIZE = 8;
    private static final int MAX_DERIVATION_LENGTH = 4_000;
    private static final int MAX_REPLY_LENGTH = 500;

    private final SharedGradingState shared;
    private final Oracle oracle;
    private final Set<Integer> scored = new HashSet<>();
    private final Map<List<Object>, Optional<Example>> similarExamples = new ConcurrentHashMap<>();
    private final Map<TestCase, String> derivations = new ConcurrentHashMap<>();

    CounterexampleFinder(SharedGradingState shared, List<TestCase> testCases) {
        this.shared = shared;
        oracle = shared.oracle;
        testCases.forEach(testCase -> scored.add(testCase.reference.program.hash()));
    }

    /** Makes an example from a test case and the reply that the student's interpreter really gave. */
    Example observed(TestCase testCase, Reply reply) {
        String derivation = SharedGradingState.cached(derivations, 2_000, testCase, this::derivation);
        return new Example(
                testCase.line, testCase.expected, Messages.shorten(reply.text(), MAX_REPLY_LENGTH), false, derivation);
    }

    /**
     * Shrinks a failing case by rerunning the student's program. Returns null if all failures found must stay secret.
     */
    @Nullable
    Example shrink(TestCase start, Reply reply, BisectingRunner runner, boolean isFinal) {
        runner.resetTimeForShrinking();
        Example best = isFinal ? observed(start, reply) : null;
        Shrinker shrinker = new Shrinker(oracle.system());
        Node at = start.reference.program;
        for (int round = 0; round < ROUNDS; round++) {
            List<Node> programs = new ArrayList<>(shrinker.candidates(at));
            programs.addAll(best == null ? neighbours(at) : List.of());
            List<TestCase> tried = usable(programs, isFinal).stream()
                    .limit(CANDIDATES)
                    .map(shared::testCase)
                    .toList();
            Reply[] replies = runner.runAll(tried).replies;
            // A case that was skipped for lack of time is not evidence of a failure.
            OptionalInt failing = IntStream.range(0, tried.size())
                    .filter(i -> !shared.accepts(tried.get(i), replies[i])
                            && (replies[i].kind() != Reply.Kind.STOPPED
                                    || replies[i].text().equals(reply.text())))
                    .findFirst();
            if (failing.isEmpty()) {
                break;
            }
            at = tried.get(failing.getAsInt()).reference.program;
            best = observed(tried.get(failing.getAsInt()), replies[failing.getAsInt()]);
        }
        return best;
    }

    /**
     * Returns a similar program from outside the suite, or null. If a mutant is suspected, it fails on that one too.
     */
    @Nullable
    Example similarTo(TestCase failing, @Nullable Mutant mutant) {
        List<Object> key = mutant == null ? List.of(failing) : List.of(failing, mutant.explanation());
        return SharedGradingState.cached(
                        similarExamples, 2_000, key, unused -> Optional.ofNullable(search(failing, mutant)))
                .orElse(null);
    }

    private @Nullable Example search(TestCase failing, @Nullable Mutant mutant) {
        Predicate<ReferenceRun> shows = reference -> mutant != null
                ? oracle.wrongReply(mutant, reference) != null
                : reference.isStuck() == failing.reference.isStuck()
                        && reference.rules().containsAll(failing.rules)
                        && reference.bits() >= Math.min(failing.reference.bits(), Long.SIZE);
        Node start = usable(neighbours(failing.reference.program), false).stream()
                .filter(shows)
                .map(reference -> reference.program)
                .findFirst()
                .orElse(failing.reference.program);
        Node smallest = new Shrinker(oracle.system())
                .shrink(
                        start,
                        program -> usable(List.of(program), false).stream().anyMatch(shows),
                        400);
        for (ReferenceRun reference : usable(List.of(smallest), false)) {
            TestCase testCase = shared.testCase(reference);
            Reply predicted = mutant == null ? null : oracle.wrongReply(mutant, reference);
            String got = predicted == null ? null : oracle.show(predicted);
            return new Example(testCase.line, testCase.expected, got, predicted != null, derivation(testCase));
        }
        return mutant == null ? null : search(failing, null);
    }

    private List<Node> neighbours(Node program) {
        ProgramGenerator generator = new ProgramGenerator(oracle.system(), program.hash());
        // Every change to the program may hide the mistake, so also try larger programs that contain it.
        Stream<Node> around = Stream.generate(() -> generator.embed(program, generator.anyProgram(HOST_SIZE)))
                .limit(CANDIDATES)
                .filter(Objects::nonNull);
        return Stream.concat(
                        Stream.generate(() -> generator.vary(program)).limit(5L * CANDIDATES).toList().stream(), around)
                .sorted(Comparator.comparingInt(Node::size))
                .toList();
    }

    /** Returns the distinct programs that have a definite outcome and may be shown. */
    private List<ReferenceRun> usable(List<Node> programs, boolean mayBeScored) {
        Set<Integer> met = new HashSet<>(mayBeScored ? Set.of() : scored);
        return programs.stream()
                .filter(program -> met.add(program.hash()))
                .map(oracle::run)
                .filter(Objects::nonNull)
                .toList();
    }

    private String derivation(TestCase testCase) {
        Solver solver = oracle.solver();
        TermPrinter printer = oracle.system().printer().ascii();
        if (testCase.reference.isStuck()) {
            return String.join("\n", StuckReason.of(solver.evaluate(testCase.reference.program), solver, printer))
                    + "\n";
        }
        Derivation derivation = solver.derive(testCase.reference.program).derivation();
        StringBuilder text = new StringBuilder();
        if (derivation != null && derivation.steps().size() <= MAX_DERIVATION_LENGTH / 20) {
            OutputFormat.TEXT.write(DerivationSteps.of(derivation, solver, false), printer, text::append);
        }
        return text.isEmpty() || text.length() > 4 * MAX_DERIVATION_LENGTH
                ? "Its derivation is too long to show.\n"
                : text.toString();
    }
}
