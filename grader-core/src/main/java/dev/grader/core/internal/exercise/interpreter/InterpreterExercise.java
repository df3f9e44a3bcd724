package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.GraderException;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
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
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The student writes an interpreter, which is graded on a test suite. A variant is the suite, one program per line. */
public final class InterpreterExercise implements ProblemSource {
    public static final ExerciseKind KIND = new ExerciseKind(
            "interpreter",
            "Interpreter",
            AnswerInput.typed(
                    AnswerInput.Widget.UPLOAD, "Or paste them", 9, "One outcome a line, in the order of the programs"),
            "system: calc\nsuite: {cases: 100, seed: 1}",
            List.of("suite", "observe", "stuck", "run", "build", "file", "limits"),
            InterpreterExercise::new);

    private static final List<String> SUITE_KEYS =
            List.of("cases", "seed", "size", "add", "bits", "per-student", "format");
    private static final List<String> FORMATS = List.of("text", "json");
    private static final int MAX_CASES = 2_000;

    private final YamlEntry entry;
    private final SharedGradingState shared;
    private final SuitePlan plan;
    private final boolean perStudent;
    private final Lazy<TestCaseBank> bank;
    private final Lazy<String> common;

    private InterpreterExercise(ExerciseContext context) {
        YamlMapping entries = context.entries();
        entry = entries.require("suite");
        context.requirePrograms(entry);
        YamlMapping suite = entry.mapping(SUITE_KEYS);
        Oracle oracle = new Oracle(context.system(), context.observer(), suite.integer("bits", 8, 512, 0));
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
        List<String> stuckWords =
                entries.items("stuck").stream().map(YamlEntry::text).toList();
        shared = new SharedGradingState(oracle, asTrees, stuckWords, RunCommands.read(entries));
        bank = new Lazy<>(() -> new TestCaseBank(oracle, plan));
        common = new Lazy<>(() -> text(bank.get().common()));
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
        return perStudent ? text(bank.get().draw(seed + plan.seed())) : common.get();
    }

    /** Accepts any suite of the right size that starts with the instructor's cases, since work on it may have begun. */
    @Override
    public boolean accepts(String variant) {
        try {
            List<TestCase> testCases = shared.testCases(variant);
            return testCases.size() == Math.max(plan.cases(), plan.given().size())
                    && variant.startsWith(text(plan.given()));
        } catch (InputException exception) {
            return false;
        }
    }

    @Override
    public ProblemInstance instantiate(String variant) {
        try {
            return shared.grader(variant);
        } catch (InputException exception) {
            throw new GraderException(
                    entry.place() + ": a program of this suite does not fit the exercise. " + exception.getMessage(),
                    exception);
        }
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
        return warnings;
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
                        + (exposed - chosen.survivors().size()) + " of those");
    }

    private String text(List<ReferenceRun> cases) {
        return cases.stream()
                .map(reference -> shared.oracle.text(reference) + "\n")
                .collect(Collectors.joining());
    }
}
