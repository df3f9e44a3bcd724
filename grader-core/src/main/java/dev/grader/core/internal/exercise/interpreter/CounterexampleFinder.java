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
 * Finds the program to show a student whose interpreter fails. While they may hand in again it is one from outside the
 * suite, so that feedback does not give the suite's answers away one by one. Thread-safe.
 */
final class CounterexampleFinder {
    private static final int ROUNDS = 8;
    private static final int CANDIDATES = 60;
    private static final int HOST_SIZE = 8;
    private static final int LONGEST_DERIVATION = 4_000;
    private static final int LONGEST_REPLY = 500;

    private final SharedGradingState shared;
    private final Oracle oracle;
    private final Set<Integer> scored = new HashSet<>();
    private final Map<List<Object>, Optional<Example>> outside = new ConcurrentHashMap<>();
    private final Map<TestCase, String> derivations = new ConcurrentHashMap<>();

    CounterexampleFinder(SharedGradingState shared, List<TestCase> items) {
        this.shared = shared;
        oracle = shared.oracle;
        items.forEach(testCase -> scored.add(testCase.known.program.hash()));
    }

    /** A case of the suite, with what the student's interpreter gave. */
    Example seen(TestCase testCase, Reply reply) {
        String derivation = SharedGradingState.remembered(derivations, 2_000, testCase, this::derivation);
        return new Example(
                testCase.line, testCase.expected, Messages.shorten(reply.text(), LONGEST_REPLY), false, derivation);
    }

    /** The smallest program found on which the student's own program fails; null if the only ones are not to be shown. */
    @Nullable
    Example shrunk(TestCase start, Reply reply, BisectingRunner runs, boolean isFinal) {
        runs.resetTimeForShrinking();
        Example best = isFinal ? seen(start, reply) : null;
        Shrinker shrinker = new Shrinker(oracle.system());
        Node at = start.known.program;
        for (int round = 0; round < ROUNDS; round++) {
            List<Node> programs = new ArrayList<>(shrinker.candidates(at));
            programs.addAll(best == null ? neighbours(at) : List.of());
            List<TestCase> tried = fit(programs, isFinal).stream()
                    .limit(CANDIDATES)
                    .map(shared::item)
                    .toList();
            Reply[] replies = runs.of(tried).replies;
            // A case that was never run for lack of time shows nothing.
            OptionalInt failing = IntStream.range(0, tried.size())
                    .filter(i -> !shared.accepts(tried.get(i), replies[i])
                            && (replies[i].kind() != Reply.Kind.STOPPED
                                    || replies[i].text().equals(reply.text())))
                    .findFirst();
            if (failing.isEmpty()) {
                break;
            }
            at = tried.get(failing.getAsInt()).known.program;
            best = seen(tried.get(failing.getAsInt()), replies[failing.getAsInt()]);
        }
        return best;
    }

    /** A program outside the suite that is like this failing one, and that the suspected variant fails too, if any. */
    @Nullable
    Example like(TestCase failing, @Nullable Mutant variant) {
        List<Object> key = variant == null ? List.of(failing) : List.of(failing, variant.explanation());
        return SharedGradingState.remembered(
                        outside, 2_000, key, unused -> Optional.ofNullable(search(failing, variant)))
                .orElse(null);
    }

    private @Nullable Example search(TestCase failing, @Nullable Mutant variant) {
        Predicate<ReferenceRun> shows = known -> variant != null
                ? oracle.mistake(variant, known) != null
                : known.isStuck() == failing.known.isStuck()
                        && known.rules().containsAll(failing.rules)
                        && known.bits() >= Math.min(failing.known.bits(), Long.SIZE);
        Node start = fit(neighbours(failing.known.program), false).stream()
                .filter(shows)
                .map(known -> known.program)
                .findFirst()
                .orElse(failing.known.program);
        Node least = new Shrinker(oracle.system())
                .shrink(start, program -> fit(List.of(program), false).stream().anyMatch(shows), 400);
        for (ReferenceRun known : fit(List.of(least), false)) {
            TestCase testCase = shared.item(known);
            Reply predicted = variant == null ? null : oracle.mistake(variant, known);
            String got = predicted == null ? null : oracle.show(predicted);
            return new Example(testCase.line, testCase.expected, got, predicted != null, derivation(testCase));
        }
        return variant == null ? null : search(failing, null);
    }

    private List<Node> neighbours(Node program) {
        ProgramGenerator generator = new ProgramGenerator(oracle.system(), program.hash());
        // Where every change to the program hides the fault, a larger one that holds it may still show it.
        Stream<Node> around = Stream.generate(() -> generator.embed(program, generator.anyProgram(HOST_SIZE)))
                .limit(CANDIDATES)
                .filter(Objects::nonNull);
        return Stream.concat(
                        Stream.generate(() -> generator.vary(program)).limit(5L * CANDIDATES).toList().stream(), around)
                .sorted(Comparator.comparingInt(Node::size))
                .toList();
    }

    /** Those that have a definite outcome and may be shown, each once. */
    private List<ReferenceRun> fit(List<Node> programs, boolean mayBeScored) {
        Set<Integer> met = new HashSet<>(mayBeScored ? Set.of() : scored);
        return programs.stream()
                .filter(program -> met.add(program.hash()))
                .map(oracle::examine)
                .filter(Objects::nonNull)
                .toList();
    }

    private String derivation(TestCase testCase) {
        Solver solver = oracle.solver();
        TermPrinter printer = oracle.system().printer().ascii();
        if (testCase.known.isStuck()) {
            return String.join("\n", StuckReason.of(solver.evaluate(testCase.known.program), solver, printer)) + "\n";
        }
        Derivation derivation = solver.derive(testCase.known.program).derivation();
        StringBuilder text = new StringBuilder();
        if (derivation != null && derivation.steps().size() <= LONGEST_DERIVATION / 20) {
            OutputFormat.TEXT.write(DerivationSteps.of(derivation, solver, false), printer, text::append);
        }
        return text.isEmpty() || text.length() > 4 * LONGEST_DERIVATION
                ? "Its derivation is too long to show.\n"
                : text.toString();
    }
}
