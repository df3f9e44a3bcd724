package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.GraderException;
import dev.grader.core.GradingOption;
import dev.grader.core.internal.derivation.check.Score;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
import dev.grader.core.internal.exercise.interpreter.sandbox.Sandbox;
import dev.grader.core.internal.exercise.interpreter.sandbox.SandboxSession;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.interpreter.suite.SuitePlan;
import dev.grader.core.internal.exercise.interpreter.suite.TestCaseBank;
import dev.grader.core.internal.exercise.model.AnswerInput;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.exercise.model.ExerciseKind;
import dev.grader.core.internal.exercise.model.Lazy;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.exercise.model.ProblemSource;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.JsonReport;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The student writes an interpreter, which is graded on a test suite. A variant is the suite, one program per line. */
public final class InterpreterExercise implements ProblemSource {
    public static final ExerciseKind KIND = new ExerciseKind(
            "interpreter",
            "Interpreter",
            AnswerInput.typed(
                    AnswerInput.Widget.UPLOAD, "Or paste them", 9, "One outcome a line, in the order of the programs"),
            "system: calc\nsuite: {cases: 100, seed: 1}",
            Stream.concat(
                            Stream.of("suite", "observe", "notation", "compare", "trace", "stuck", "run"),
                            RunCommands.KEYS.stream())
                    .toList(),
            InterpreterExercise::new);

    private static final List<String> SUITE_KEYS = List.of(
            "cases", "seed", "size", "add", "bits", "steps", "avoid", "names", "empty-store", "per-student", "format");
    private static final List<String> FORMATS = List.of("text", "json");
    private static final int MAX_CASES = 2_000;
    private static final int MAX_SEEDS = 100_000;
    private static final String NO_BUBBLEWRAP =
            "bubblewrap does not work here, so each student's program runs as a user of its own."
                    + " The grader, the exercise and the results are closed to those users, but the network is not.";

    private final YamlEntry entry;
    private final SharedGradingState shared;
    private final SuitePlan plan;
    private final boolean perStudent;
    private final Lazy<TestCaseBank> bank;
    private final Lazy<TestCaseBank> firstReleaseBank;
    private final Lazy<String> common;
    /** The seed of each suite that has been drawn here, and not merely restored, by the hash of its text. */
    private final Map<Integer, Long> seeds = new ConcurrentHashMap<>();

    private InterpreterExercise(ExerciseContext context) {
        YamlMapping entries = context.entries();
        entry = entries.require("suite");
        context.requirePrograms(entry);
        YamlMapping suite = entry.mapping(SUITE_KEYS);
        RunCommands commands = RunCommands.read(context);
        List<String> stuckWords =
                entries.items("stuck").stream().map(YamlEntry::text).toList();
        Oracle oracle = new NotationKeys(context, suite).oracle(shownAsStuck(entries, stuckWords, commands));
        if (oracle.outcomes().spansLines() && (commands == null || commands.protocol() == Protocol.LINES)) {
            throw entries.find("trace")
                    .orElseGet(() -> entries.require("notation"))
                    .error(
                            "gives outcomes that are not one line each. That needs 'run', and a 'protocol' of stdin, file or argument.");
        }
        List<ReferenceRun> given = suite.items("add").stream()
                .map(item -> item.read(text -> oracle.read(item.notation())))
                .toList();
        plan = new SuitePlan(
                suite.integer("cases", 1, MAX_CASES, 200),
                suite.integer("seed", Integer.MIN_VALUE, Integer.MAX_VALUE, 1),
                suite.integer("size", 2, 200, 14),
                given);
        perStudent = suite.find("per-student").map(YamlEntry::bool).orElse(false);
        boolean asTrees = suite.find("format")
                .filter(key -> key.oneOf(FORMATS).equals("json"))
                .isPresent();
        shared = new SharedGradingState(
                oracle, asTrees, stuckWords, commands, plan, context.files().secrets());
        bank = new Lazy<>(() -> new TestCaseBank(oracle, plan));
        firstReleaseBank = new Lazy<>(() -> new TestCaseBank(oracle, plan.asInFirstRelease()));
        common = new Lazy<>(() -> text(bank.get().common()));
    }

    /** An exercise with a notation of its own shows a stuck program's outcome in its own first word for that. */
    private static String shownAsStuck(YamlMapping entries, List<String> words, @Nullable RunCommands commands) {
        String usual = Outcome.Kind.STUCK.label();
        if (!words.isEmpty()) {
            return entries.find("notation").isPresent() ? words.get(0) : usual;
        }
        return commands == null || commands.stuckStatuses().isEmpty()
                ? usual
                : usual + " (exit status " + commands.stuckStatuses().get(0) + ")";
    }

    @Override
    public List<String> prepareToRun(Set<GradingOption> options, List<Path> secrets) {
        RunCommands commands = shared.commands;
        if (commands == null) {
            return List.of();
        }
        shared.sandboxes.hide(secrets);
        try (SandboxSession session = shared.sandboxes.of(options).open(List.of(), Map.of())) {
            commands.tools().require(session, commands.limits());
        }
        return shared.sandboxes.usesSeparateUser() ? List.of(NO_BUBBLEWRAP) : List.of();
    }

    @Override
    public boolean varies() {
        return perStudent;
    }

    @Override
    public boolean runsPrograms() {
        return shared.commands != null;
    }

    @Override
    public String drawVariant(long seed) {
        String suite = perStudent ? text(bank.get().draw(seed + plan.seed())) : common.get();
        SharedGradingState.cached(seeds, MAX_SEEDS, suite.hashCode(), hash -> seed);
        return suite;
    }

    /** Accepts any suite of the right size that starts with the instructor's cases, since work on it may have begun. */
    @Override
    public boolean accepts(String variant) {
        try {
            List<TestCase> testCases = shared.testCases(variant);
            return testCases.size() == Math.max(plan.cases(), plan.given().size())
                    && variant.startsWith(text(plan.given()))
                    && testCases.stream()
                            .skip(plan.given().size())
                            .map(testCase -> testCase.reference.written)
                            .allMatch(program -> program.verbatim() == null && shared.oracle.allows(program));
        } catch (InputException exception) {
            return false;
        }
    }

    @Override
    public ProblemInstance instantiate(String variant) {
        try {
            SuiteGrader grader = shared.grader(variant);
            Long seed = runsPrograms() ? null : seeds.get(variant.hashCode());
            return seed == null ? grader : new EitherSuite(grader, () -> shared.grader(firstReleaseSuite(seed)));
        } catch (InputException exception) {
            throw new GraderException(
                    entry.place() + ": a program of this suite does not fit the exercise. " + exception.getMessage(),
                    exception);
        }
    }

    private String firstReleaseSuite(long seed) {
        TestCaseBank first = firstReleaseBank.get();
        return text(perStudent ? first.draw(seed + plan.seed()) : first.common());
    }

    @Override
    public List<String> lint() {
        List<ReferenceRun> cases = bank.get().common();
        if (cases.isEmpty()) {
            throw entry.error("can have no case: no program with a definite outcome was found.");
        }
        instantiate(common.get()).verifySolvable();
        List<String> warnings = new ArrayList<>();
        if (cases.size() < plan.cases()) {
            warnings.add(entry.place() + " has only " + cases.size()
                    + " cases, as no more programs of this size were found.");
        }
        long missed = bank.get().survivors().size();
        if (missed > 0) {
            warnings.add(entry.place() + " is too small to expose " + missed + " of the "
                    + bank.get().killable().size() + " faulty variants that can be exposed. Ask for more cases.");
        }
        warnings.addAll(missingTools());
        return warnings;
    }

    private List<String> missingTools() {
        RunCommands commands = shared.commands;
        if (commands == null) {
            return List.of();
        }
        Sandbox sandbox;
        try {
            sandbox = shared.sandboxes.of(Set.of());
        } catch (GraderException noBubblewrap) {
            // This only looks for commands, and runs nobody's program.
            sandbox = Sandbox.none();
        }
        try (SandboxSession session = sandbox.open(List.of(), Map.of())) {
            return commands.tools().lint(session, commands.limits());
        } catch (UncheckedIOException noShell) {
            return List.of(entry.file() + ": students' programs cannot be run on this machine, as it has no `sh`.");
        }
    }

    /** Describes the common suite. */
    @Override
    public List<String> describeSuite() {
        TestCaseBank chosen = bank.get();
        Set<String> used = new HashSet<>();
        chosen.common().forEach(reference -> used.addAll(reference.rules()));
        RuleSystem system = shared.oracle.system();
        List<String> unused = system.rules().stream()
                .filter(rule -> system.stepOf(rule.relation) == null)
                .map(CompiledRule::name)
                .filter(name -> !used.contains(name))
                .distinct()
                .toList();
        long stuck = chosen.common().stream().filter(ReferenceRun::isStuck).count();
        long wide =
                chosen.common().stream().filter(run -> run.bits() >= Long.SIZE).count();
        int exposed = chosen.killable().size();
        return List.of(
                Messages.count(chosen.common().size(), "case") + ", of which " + stuck + " are stuck and " + wide
                        + " pass 64 bits",
                unused.isEmpty() ? "every rule is used" : "never used: " + String.join(", ", unused),
                chosen.mutantCount() + " faulty variants were made; some program tells " + exposed
                        + " from the official rules, and the suite exposes "
                        + (exposed - chosen.survivors().size()) + " of those",
                chosen.describeSyntax(),
                describeConstantAnswer());
    }

    private String describeConstantAnswer() {
        List<TestCase> testCases = shared.testCases(common.get());
        CaseWeights weights = shared.grader(common.get()).weights;
        BitSet right = weights.bestConstant;
        double earned = right.cardinality() == testCases.size()
                ? 1
                : Score.partial(weights.earned(right, CaseWeights.others(right, testCases.size())), 1);
        String answer = right.isEmpty() ? "" : testCases.get(right.nextSetBit(0)).expected;
        return "the best constant answer, " + Messages.quote(answer) + ", is right for "
                + Messages.count(right.cardinality(), "case") + " and earns "
                + JsonReport.number(GradingResult.cutToScore(earned));
    }

    private String text(List<ReferenceRun> cases) {
        return cases.stream()
                .map(reference -> shared.oracle.text(reference) + "\n")
                .collect(Collectors.joining());
    }
}
