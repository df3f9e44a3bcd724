package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.mutation.MutantGenerator;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.exercise.interpreter.suite.SuitePlan;
import dev.grader.core.internal.exercise.interpreter.suite.SyntaxTreeJson;
import dev.grader.core.internal.exercise.interpreter.suite.TestCaseBank;
import dev.grader.core.internal.exercise.model.Lazy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The caches that all students of one exercise share, so that nothing is computed twice for a class. Thread-safe. */
final class SharedGradingState {
    private static final int MAX_CACHED_CASES = 20_000;
    private static final int MAX_CACHED_GRADERS = 16;
    private static final int UNSCORED_CASES = 200;
    /** No exercise can have this seed, as it is no int. */
    private static final long UNSCORED_SEED = 1L << 40;

    final Oracle oracle;
    final ReplyParser replies;
    final @Nullable RunCommands commands;
    final Lazy<List<Mutant>> mutants;
    final SandboxChoice sandboxes;
    /** A second suite, from which examples are taken in run mode. */
    final Lazy<List<TestCase>> unscored;

    final boolean asTrees;

    private final SyntaxTreeJson trees;
    private final Map<String, TestCase> testCases = new ConcurrentHashMap<>();
    private final Map<String, SuiteGrader> graders = new ConcurrentHashMap<>();

    SharedGradingState(
            Oracle oracle,
            boolean asTrees,
            List<String> stuckWords,
            @Nullable RunCommands commands,
            SuitePlan plan,
            List<Path> secrets) {
        sandboxes = new SandboxChoice(secrets);
        this.oracle = oracle;
        this.asTrees = asTrees;
        this.commands = commands;
        replies = new ReplyParser(oracle, stuckWords);
        mutants = new Lazy<>(() -> MutantGenerator.of(oracle.system()));
        SuitePlan second = new SuitePlan(UNSCORED_CASES, UNSCORED_SEED, plan.size(), List.of());
        unscored = new Lazy<>(() -> new TestCaseBank(oracle, second)
                .common().stream().map(this::testCase).toList());
        trees = new SyntaxTreeJson(oracle.system().grammar());
    }

    SuiteGrader grader(String suite) {
        return cached(graders, MAX_CACHED_GRADERS, suite, text -> new SuiteGrader(this, testCases(text)));
    }

    List<TestCase> testCases(String suite) {
        return suite.lines()
                .map(text -> cached(testCases, MAX_CACHED_CASES, text, program -> testCase(oracle.read(program))))
                .toList();
    }

    TestCase testCase(ReferenceRun reference) {
        return new TestCase(reference, asTrees ? trees.of(reference.program) : oracle.text(reference), oracle, mutants);
    }

    boolean accepts(TestCase testCase, Reply reply) {
        return oracle.accepts(testCase.reference, reply);
    }

    /** Looks up a value, computing it if it is absent. A full cache is cleared. */
    static <K, V> V cached(Map<K, V> cache, int max, K key, Function<K, V> maker) {
        V value = cache.get(key);
        if (value == null) {
            if (cache.size() >= max) {
                cache.clear();
            }
            value = maker.apply(key);
            cache.put(key, value);
        }
        return value;
    }
}
