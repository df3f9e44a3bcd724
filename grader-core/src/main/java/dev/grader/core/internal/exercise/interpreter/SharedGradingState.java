package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.mutation.MutantGenerator;
import dev.grader.core.internal.exercise.interpreter.sandbox.Sandbox;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.exercise.interpreter.suite.SyntaxTreeJson;
import dev.grader.core.internal.exercise.model.Lazy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What all the students of one exercise share, so that nothing is worked out twice for a class. Thread-safe. */
final class SharedGradingState {
    private static final int MOST_ITEMS = 20_000;
    private static final int MOST_PAPERS = 16;

    final Oracle oracle;
    final ReplyParser replies;
    final @Nullable RunCommands commands;
    final Lazy<List<Mutant>> variants;
    final Lazy<Sandbox> sandbox = new Lazy<>(Sandbox::confined);
    final boolean asTrees;

    private final SyntaxTreeJson trees;
    private final Map<String, TestCase> items = new ConcurrentHashMap<>();
    private final Map<String, SuiteGrader> papers = new ConcurrentHashMap<>();

    SharedGradingState(Oracle oracle, boolean asTrees, List<String> stuckWords, @Nullable RunCommands commands) {
        this.oracle = oracle;
        this.asTrees = asTrees;
        this.commands = commands;
        replies = new ReplyParser(oracle, stuckWords);
        variants = new Lazy<>(() -> MutantGenerator.of(oracle.system()));
        trees = new SyntaxTreeJson(oracle.system().grammar());
    }

    SuiteGrader paper(String suite) {
        return remembered(papers, MOST_PAPERS, suite, text -> new SuiteGrader(this, items(text)));
    }

    List<TestCase> items(String suite) {
        return suite.lines()
                .map(text -> remembered(items, MOST_ITEMS, text, program -> item(oracle.read(program))))
                .toList();
    }

    TestCase item(ReferenceRun known) {
        return new TestCase(known, asTrees ? trees.of(known.program) : oracle.text(known), oracle, variants);
    }

    boolean accepts(TestCase testCase, Reply reply) {
        return oracle.accepts(testCase.known, reply);
    }

    /** A cache that starts afresh when it is full. */
    static <K, V> V remembered(Map<K, V> cache, int most, K key, Function<K, V> maker) {
        V known = cache.get(key);
        if (known == null) {
            if (cache.size() >= most) {
                cache.clear();
            }
            known = maker.apply(key);
            cache.put(key, known);
        }
        return known;
    }
}
