package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.derivation.explain.StuckReason;
import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.generate.Shrinker;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.exercise.interpreter.suite.WrittenProgram;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.report.SuiteResult.Example;
import dev.grader.core.internal.text.Messages;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the examples that students are shown. For one who handed in outputs and can resubmit, it finds a program from
 * outside the suite, so that feedback does not leak the suite's answers one by one. Thread-safe.
 */
final class CounterexampleFinder {
    private static final int CANDIDATES = 60;
    private static final int HOST_SIZE = 8;
    private static final int MAX_DERIVATION_LENGTH = 4_000;
    private static final int MAX_REPLY_LENGTH = 2_000;

    private final SharedGradingState shared;
    private final Oracle oracle;
    private final Set<Integer> scored;
    private final Map<List<Object>, Optional<Example>> similarExamples = new ConcurrentHashMap<>();
    private final Map<TestCase, String> derivations = new ConcurrentHashMap<>();

    /** {@code scored} has the hashes of the suite's programs. */
    CounterexampleFinder(SharedGradingState shared, Set<Integer> scored) {
        this.shared = shared;
        oracle = shared.oracle;
        this.scored = scored;
    }

    /** Makes an example from a test case and the reply that the student's interpreter really gave. */
    Example observed(TestCase testCase, Reply reply) {
        String derivation = SharedGradingState.cached(derivations, 2_000, testCase, this::derivation);
        return new Example(
                testCase.line, testCase.expected, Messages.shorten(reply.text(), MAX_REPLY_LENGTH), false, derivation);
    }

    /** Returns a similar program from outside the suite that the first suspect is about, or null. */
    @Nullable
    Example similarTo(TestCase failing, FaultLocalizer located) {
        List<Object> key = List.of(failing, located.suspects.stream().limit(1).toList());
        return SharedGradingState.cached(similarExamples, 2_000, key, unused -> search(failing, located))
                .orElse(null);
    }

    private Optional<Example> search(TestCase failing, FaultLocalizer located) {
        Hypotheses.Faulty faulty = located.firstFaulty;
        Predicate<ReferenceRun> alike = reference -> reference.isStuck() == failing.reference.isStuck()
                && reference.rules().containsAll(failing.rules)
                && reference.bits() >= Math.min(failing.reference.bits(), Long.SIZE);
        if (faulty == null) {
            return smallest(failing, alike.and(reference -> located.firstFits.test(shared.testCase(reference))))
                    .or(() -> smallest(failing, alike))
                    .map(reference -> example(reference, null));
        }
        return smallest(failing, reference -> faulty.wrongReply().apply(reference) != null)
                .map(reference -> example(reference, faulty.wrongReply().apply(reference)))
                .or(() -> smallest(failing, alike).map(reference -> example(reference, null)));
    }

    private Optional<ReferenceRun> smallest(TestCase failing, Predicate<ReferenceRun> shows) {
        WrittenProgram model = failing.reference.written;
        Node start = usable(model, neighbours(model.term()))
                .filter(shows)
                .map(reference -> reference.program)
                .findFirst()
                .orElse(model.term());
        Node smallest = new Shrinker(oracle.system())
                .shrink(start, program -> usable(model, List.of(program)).anyMatch(shows), 400);
        return usable(model, List.of(smallest)).findFirst();
    }

    private Example example(ReferenceRun reference, @Nullable Reply predicted) {
        TestCase testCase = shared.testCase(reference);
        String got = predicted == null ? null : oracle.show(predicted);
        return new Example(testCase.line, testCase.expected, got, predicted != null, derivation(testCase));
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

    /** Returns the distinct programs that have a definite outcome and are not scored, written like the model. */
    private Stream<ReferenceRun> usable(WrittenProgram model, List<Node> programs) {
        Set<Integer> met = new HashSet<>();
        return programs.stream()
                .filter(program -> !scored.contains(program.hash()) && met.add(program.hash()))
                .map(program -> oracle.run(model.with(program)))
                .filter(Objects::nonNull);
    }

    private String derivation(TestCase testCase) {
        Solver solver = oracle.solver();
        TermPrinter printer =
                oracle.programs().write(testCase.reference.program).printer();
        if (testCase.reference.isStuck()) {
            return String.join("\n", StuckReason.of(solver.evaluate(testCase.reference.program), solver, printer))
                    + "\n";
        }
        if (oracle.outcomes().isTrace()) {
            // The expected outcome is the trace, which says as much as its derivation.
            return "";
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
