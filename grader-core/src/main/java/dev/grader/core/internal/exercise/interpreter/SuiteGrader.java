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

/** One suite, and the grading of a student on it. */
final class SuiteGrader implements ProblemInstance {
    private static final int LARGEST_OUTPUTS = 32 << 20;

    private final SharedGradingState shared;
    private final List<TestCase> items;
    private final CaseWeights weights;
    private final Lazy<CaseIndex> programs;
    private final CounterexampleFinder examples;

    SuiteGrader(SharedGradingState shared, List<TestCase> items) {
        this.shared = shared;
        this.items = items;
        weights = new CaseWeights(items);
        programs = new Lazy<>(() -> new CaseIndex(items));
        examples = new CounterexampleFinder(shared, items);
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
                ? "Run it on the " + items.size() + " programs of your suite, and hand in what it prints."
                : "Hand in " + commands.file() + ", or a zip of your files. It is "
                        + (commands.build() == null ? "" : "built with `" + commands.build() + "` and ") + "run with `"
                        + commands.run() + "`.";
        return new ProblemStatement(protocol + handIn, null, null, shared.oracle.system());
    }

    @Override
    public List<String> programs() {
        return items.stream().map(testCase -> testCase.line).toList();
    }

    /** What a right interpreter prints. */
    @Override
    public String answer() {
        return items.stream().map(testCase -> testCase.expected + "\n").collect(Collectors.joining());
    }

    @Override
    public void solve() {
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
            if (submission.length > LARGEST_OUTPUTS) {
                throw InputException.limit(
                        "An interpreter's outputs may have " + (LARGEST_OUTPUTS >> 20) + " MiB, and these have more.");
            }
            String text = TextDecoder.decode(submission);
            source = new SourceText(Utf8.bytes(text));
            return assess(new OutputParser(shared, items, programs.get()).read(text), source, options, null);
        } catch (InputException exception) {
            return nothing(GradingResult.unreadable(exception, source));
        }
    }

    private GradingResult gradeProgram(byte[] submission, RunCommands commands, Set<GradingOption> options) {
        Sandbox sandbox = options.contains(GradingOption.UNSANDBOXED) ? Sandbox.none() : shared.sandbox.get();
        SourceText none = new SourceText(new byte[0]);
        Map<String, byte[]> files;
        try {
            files = ProgramFiles.files(submission, commands.file());
        } catch (InputException exception) {
            return nothing(GradingResult.unreadable(exception, none));
        }
        try (SandboxSession session = sandbox.open(files)) {
            ProcessResult built =
                    commands.build() == null ? null : session.build(commands.build(), commands.forBuilding());
            if (built != null && !built.isClean()) {
                String how = built.stopped().isEmpty() ? "failed with status " + built.status() : built.stopped();
                String message = "The build " + how + ". " + built.errors().strip();
                LocatedFinding failure = LocatedFinding.of(FindingCode.BUILD, message, Underline.at(0));
                return nothing(GradingResult.unreadable(List.of(failure.in(none))));
            }
            BisectingRunner runs = new BisectingRunner(shared, session, commands);
            return assess(runs.of(items), none, options, runs);
        }
    }

    private GradingResult nothing(GradingResult unreadable) {
        return unreadable.withSuite(new SuiteResult(0, items.size()));
    }

    private GradingResult assess(
            StudentOutputs outputs, SourceText source, Set<GradingOption> options, @Nullable BisectingRunner runs) {
        BitSet passed = new BitSet();
        BitSet failed = new BitSet();
        for (int i = 0; i < items.size(); i++) {
            Reply reply = outputs.replies[i];
            // A line that is simply not there says nothing about the rules.
            boolean telling = runs != null || reply.kind() != Reply.Kind.MISSING;
            passed.set(i, shared.accepts(items.get(i), reply));
            failed.set(i, !passed.get(i) && telling);
        }
        List<LocatedFinding> findings = new OutputFindings(shared, outputs, source).list(passed);

        if (Arrays.stream(outputs.replies).noneMatch(Reply::isOutcome)) {
            return nothing(GradingResult.unreadable(findings));
        }
        boolean right = passed.cardinality() == items.size() && outputs.surplusOutcomes == 0;
        double earned = weights.earned(passed, failed) - (double) outputs.surplusOutcomes / items.size();
        SuiteResult tally = failed.isEmpty()
                ? new SuiteResult(passed.cardinality(), items.size())
                : diagnose(outputs, passed, failed, options, runs);
        Verdict verdict = right ? Verdict.VALID : Verdict.INVALID;
        return new GradingResult(verdict, right ? 1 : Score.share(earned, 1), null, 0, findings, false)
                .withSuite(tally);
    }

    private SuiteResult diagnose(
            StudentOutputs outputs,
            BitSet passed,
            BitSet failed,
            Set<GradingOption> options,
            @Nullable BisectingRunner runs) {
        FaultLocalizer suspects = new FaultLocalizer(shared, items, outputs.replies, passed, failed);
        BitSet typical = suspects.accounted.isEmpty() ? failed : suspects.accounted;
        int smallest = Collections.min(
                typical.stream().boxed().toList(),
                Comparator.comparingInt(i -> items.get(i).known.size()));
        TestCase testCase = items.get(smallest);
        Reply reply = outputs.replies[smallest];
        boolean isFinal = options.contains(GradingOption.FINAL);
        SuiteResult.Example example = isFinal ? examples.seen(testCase, reply) : null;
        if (runs != null) {
            example = examples.shrunk(testCase, reply, runs, isFinal);
        }
        example = example != null ? example : examples.like(testCase, suspects.variant);
        return new SuiteResult(passed.cardinality(), items.size(), example, suspects.found);
    }
}
