package dev.grader.core.internal.exercise.interpreter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.GraderException;
import dev.grader.core.GradingOption;
import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.check.Score;
import dev.grader.core.internal.exercise.interpreter.sandbox.ProcessResult;
import dev.grader.core.internal.exercise.interpreter.sandbox.ProgramFiles;
import dev.grader.core.internal.exercise.interpreter.sandbox.Sandbox;
import dev.grader.core.internal.exercise.interpreter.sandbox.SandboxSession;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.exercise.model.Lazy;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.exercise.model.ProblemStatement;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.report.SuiteResult;
import dev.grader.core.internal.report.Underline;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TextDecoder;
import dev.grader.core.internal.text.Utf8;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Grades students on one test suite, from their submitted output or by running their program. */
final class SuiteGrader implements ProblemInstance {
    private static final int MAX_OUTPUT_BYTES = 32 << 20;

    private final SharedGradingState shared;
    private final List<TestCase> testCases;
    private final CaseWeights weights;
    private final Lazy<CaseIndex> programs;
    private final CounterexampleFinder examples;

    SuiteGrader(SharedGradingState shared, List<TestCase> testCases) {
        this.shared = shared;
        this.testCases = testCases;
        weights = new CaseWeights(testCases);
        programs = new Lazy<>(() -> new CaseIndex(testCases));
        examples = new CounterexampleFinder(shared, testCases);
    }

    @Override
    public ProblemStatement statement() {
        RunCommands commands = shared.commands;
        List<String> stuckWords =
                shared.replies.stuckWords().stream().map(Messages::quote).toList();
        String protocol =
                "Write an interpreter that reads a program a line" + (shared.asTrees ? ", as a JSON syntax tree," : "")
                        + " and prints its outcome a line: the result, fully computed, or "
                        + Messages.list(stuckWords, "or") + " if it has none. ";
        String handIn = commands == null
                ? "Run it on the " + testCases.size() + " programs of your suite, and hand in what it prints."
                : "Hand in " + commands.file() + ", or a zip of your files. It is "
                        + (commands.build() == null ? "" : "built with `" + commands.build() + "` and ") + "run with `"
                        + commands.run() + "`.";
        return new ProblemStatement(protocol + handIn, null, null, shared.oracle.system());
    }

    @Override
    public List<String> programs() {
        return testCases.stream().map(testCase -> testCase.line).toList();
    }

    /** Returns the output of a correct interpreter. */
    @Override
    public String answer() {
        return testCases.stream().map(testCase -> testCase.expected + "\n").collect(Collectors.joining());
    }

    @Override
    public void verifySolvable() {
        GradingResult graded = gradeOutputs(answer().getBytes(UTF_8), Set.of());
        if (graded.verdict() != Verdict.VALID) {
            throw new GraderException("The official outcomes of this suite cannot all be read back as outcomes. "
                    + graded.findings().get(0).message());
        }
    }

    @Override
    public GradingResult grade(byte[] submission) {
        return grade(submission, Set.of());
    }

    @Override
    public GradingResult grade(byte[] submission, Set<GradingOption> options) {
        RunCommands commands = shared.commands;
        return commands == null ? gradeOutputs(submission, options) : gradeProgram(submission, commands, options);
    }

    private GradingResult gradeOutputs(byte[] submission, Set<GradingOption> options) {
        SourceText source = new SourceText(submission);
        try {
            if (submission.length > MAX_OUTPUT_BYTES) {
                throw InputException.limit(
                        "An interpreter's outputs may have " + (MAX_OUTPUT_BYTES >> 20) + " MiB, and these have more.");
            }
            String text = TextDecoder.decode(submission);
            source = new SourceText(Utf8.bytes(text));
            return score(new OutputParser(shared, testCases, programs.get()).read(text), source, options, null);
        } catch (InputException exception) {
            return withNonePassed(GradingResult.unreadable(exception, source));
        }
    }

    private GradingResult gradeProgram(byte[] submission, RunCommands commands, Set<GradingOption> options) {
        Sandbox sandbox = options.contains(GradingOption.UNSANDBOXED) ? Sandbox.none() : shared.sandbox.get();
        SourceText none = new SourceText(new byte[0]);
        Map<String, byte[]> files;
        try {
            files = ProgramFiles.files(submission, commands.file());
        } catch (InputException exception) {
            return withNonePassed(GradingResult.unreadable(exception, none));
        }
        try (SandboxSession session = sandbox.open(files)) {
            ProcessResult built =
                    commands.build() == null ? null : session.build(commands.build(), commands.forBuilding());
            if (built != null && !built.succeeded()) {
                String how = built.exceededLimit().isEmpty()
                        ? "failed with status " + built.status()
                        : built.exceededLimit();
                String message = "The build " + how + ". " + built.errors().strip();
                LocatedFinding failure = LocatedFinding.of(FindingCode.BUILD, message, Underline.at(0));
                return withNonePassed(GradingResult.unreadable(List.of(failure.in(none))));
            }
            BisectingRunner runner = new BisectingRunner(shared, session, commands);
            return score(runner.runAll(testCases), none, options, runner);
        }
    }

    private GradingResult withNonePassed(GradingResult unreadable) {
        return unreadable.withSuite(new SuiteResult(0, testCases.size()));
    }

    private GradingResult score(
            StudentOutputs outputs, SourceText source, Set<GradingOption> options, @Nullable BisectingRunner runner) {
        BitSet passed = new BitSet();
        BitSet failed = new BitSet();
        for (int i = 0; i < testCases.size(); i++) {
            Reply reply = outputs.replies[i];
            // A line that is missing from a submitted file is not evidence about the rules.
            boolean telling = runner != null || reply.kind() != Reply.Kind.MISSING;
            passed.set(i, shared.accepts(testCases.get(i), reply));
            failed.set(i, !passed.get(i) && telling);
        }
        List<LocatedFinding> findings = new OutputFindings(shared, outputs, source).list(passed);

        if (Arrays.stream(outputs.replies).noneMatch(Reply::isOutcome)) {
            return withNonePassed(GradingResult.unreadable(findings));
        }
        boolean right = passed.cardinality() == testCases.size() && outputs.surplusOutcomes == 0;
        double earned = weights.earned(passed, failed) - (double) outputs.surplusOutcomes / testCases.size();
        SuiteResult suite = failed.isEmpty()
                ? new SuiteResult(passed.cardinality(), testCases.size())
                : diagnose(outputs, passed, failed, options, runner);
        Verdict verdict = right ? Verdict.VALID : Verdict.INVALID;
        return new GradingResult(verdict, right ? 1 : Score.partial(earned, 1), null, 0, findings, false)
                .withSuite(suite);
    }

    private SuiteResult diagnose(
            StudentOutputs outputs,
            BitSet passed,
            BitSet failed,
            Set<GradingOption> options,
            @Nullable BisectingRunner runner) {
        FaultLocalizer suspects = new FaultLocalizer(shared, testCases, outputs.replies, passed, failed);
        BitSet typical = suspects.explainedByFirst.isEmpty() ? failed : suspects.explainedByFirst;
        int smallest = Collections.min(
                typical.stream().boxed().toList(),
                Comparator.comparingInt(i -> testCases.get(i).reference.size()));
        TestCase testCase = testCases.get(smallest);
        Reply reply = outputs.replies[smallest];
        boolean isFinal = options.contains(GradingOption.FINAL);
        SuiteResult.Example example = isFinal ? examples.observed(testCase, reply) : null;
        if (runner != null) {
            example = examples.shrink(testCase, reply, runner, isFinal);
        }
        example = example != null ? example : examples.similarTo(testCase, suspects.firstMutant);
        return new SuiteResult(passed.cardinality(), testCases.size(), example, suspects.suspects);
    }
}
