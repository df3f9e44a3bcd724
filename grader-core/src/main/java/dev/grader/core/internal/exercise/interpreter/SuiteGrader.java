package dev.grader.core.internal.exercise.interpreter;

import static java.util.Objects.requireNonNull;

import dev.grader.core.GraderException;
import dev.grader.core.GradingOption;
import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.check.Score;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.exercise.interpreter.sandbox.ProgramFiles;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.exercise.model.Lazy;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.exercise.model.ProblemStatement;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.report.SuiteResult;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TextDecoder;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Grades students on one test suite, from their submitted output or by running their program. */
final class SuiteGrader implements ProblemInstance {
    private static final int MAX_OUTPUT_BYTES = 32 << 20;
    private static final int MAX_SHOWN_LENGTH = 2_000;
    private static final int SAMPLES = 6;

    final CaseWeights weights;
    private final SharedGradingState shared;
    private final List<TestCase> testCases;
    private final Lazy<CaseIndex> programs;
    private final Lazy<List<String>> samples = new Lazy<>(this::samples);
    private final Diagnosis diagnosis;

    SuiteGrader(SharedGradingState shared, List<TestCase> testCases) {
        this.shared = shared;
        this.testCases = testCases;
        weights = new CaseWeights(testCases);
        programs = new Lazy<>(() -> new CaseIndex(testCases, shared.oracle.programs()));
        diagnosis = new Diagnosis(shared, testCases);
    }

    @Override
    public ProblemStatement statement() {
        return new ProblemStatement(Instructions.of(shared, testCases.size()), null, null, shared.oracle.system());
    }

    @Override
    public List<String> programs() {
        return testCases.stream().map(testCase -> testCase.line).toList();
    }

    /** Returns the output of a correct interpreter. An outcome that may span lines has an empty line after it. */
    @Override
    public String answer() {
        String end = shared.oracle.outcomes().spansLines() ? "\n\n" : "\n";
        return testCases.stream().map(testCase -> testCase.expected + end).collect(Collectors.joining());
    }

    @Override
    public void verifySolvable() {
        Function<String, Reply> reader = shared.replies.reader();
        for (TestCase testCase : testCases) {
            if (!shared.accepts(testCase, reader.apply(testCase.expected))) {
                throw new GraderException(
                        "The official outcomes of this suite cannot all be read back as outcomes, such as "
                                + Messages.quote(testCase.expected) + ". "
                                + shared.replies.parseError(testCase.expected));
            }
        }
    }

    @Override
    public byte[] pack(List<ArchiveFile> uploads, int maxBytes) {
        return ProgramFiles.pack(uploads, requireNonNull(shared.commands).files(), maxBytes);
    }

    @Override
    public GradingResult grade(byte[] submission) {
        return grade(submission, Set.of());
    }

    @Override
    public GradingResult grade(byte[] submission, Set<GradingOption> options) {
        boolean isFinal = options.contains(GradingOption.FINAL);
        GradingResult result = shared.commands == null
                ? gradeOutputs(submission, isFinal)
                : ProgramGrader.grade(
                        submission,
                        shared,
                        options,
                        samples.get(),
                        runner -> score(runner.runAll(testCases), new SourceText(new byte[0]), isFinal, runner));
        return result.verdict() == Verdict.UNREADABLE ? result.withSuite(new SuiteResult(0, testCases.size())) : result;
    }

    private GradingResult gradeOutputs(byte[] submission, boolean isFinal) {
        SourceText source = new SourceText(submission);
        try {
            if (submission.length > MAX_OUTPUT_BYTES) {
                throw InputException.limit(
                        "An interpreter's outputs may have " + (MAX_OUTPUT_BYTES >> 20) + " MiB, and these have more.");
            }
            String text = TextDecoder.decode(submission);
            source = new SourceText(Utf8.bytes(text));
            StudentOutputs outputs = new OutputParser(shared, testCases, programs.get()).read(text);
            return Arrays.stream(outputs.replies).noneMatch(Reply::isOutcome)
                    ? GradingResult.unreadable(new OutputFindings(shared, outputs, source).list(new BitSet()))
                    : score(outputs, source, isFinal, null);
        } catch (InputException exception) {
            return GradingResult.unreadable(exception, source);
        }
    }

    /** Returns a few small programs that have a result and are not in the suite. They do not depend on its seed. */
    private List<String> samples() {
        ProgramGenerator generator = new ProgramGenerator(shared.oracle.system(), 0);
        generator.randomTerms().favourAssignments(shared.oracle.programs().omitsStore());
        Set<String> scored = new HashSet<>(programs());
        return IntStream.range(0, 50 * SAMPLES)
                .mapToObj(i -> shared.oracle.run(shared.oracle.programs().write(generator.anyProgram(1 + (i + 2) % 7))))
                .filter(reference -> reference != null && !reference.isStuck())
                .map(reference -> shared.testCase(reference).line)
                .filter(scored::add)
                .limit(SAMPLES)
                .toList();
    }

    private GradingResult score(
            StudentOutputs outputs, SourceText source, boolean isFinal, @Nullable ProgramRunner runner) {
        BitSet passed = new BitSet();
        BitSet failed = new BitSet();
        List<SuiteResult.Failure> failures = new ArrayList<>();
        for (int i = 0; i < testCases.size(); i++) {
            Reply reply = outputs.replies[i];
            TestCase testCase = testCases.get(i);
            // A line that is missing from a submitted file, or a case that was never run, is no evidence of a mistake.
            boolean telling = reply.kind() != (runner == null ? Reply.Kind.MISSING : Reply.Kind.NOT_RUN);
            passed.set(i, shared.accepts(testCase, reply));
            failed.set(i, !passed.get(i) && telling);
            if (!passed.get(i)) {
                failures.add(new SuiteResult.Failure(
                        testCase.line,
                        Messages.shorten(testCase.expected, MAX_SHOWN_LENGTH),
                        Messages.shorten(reply.text(), MAX_SHOWN_LENGTH)));
            }
        }
        boolean right = passed.cardinality() == testCases.size() && outputs.surplusOutcomes == 0;
        double earned = weights.earned(passed, failed) - (double) outputs.surplusOutcomes / testCases.size();
        double score = right ? 1 : Score.partial(earned, 1);
        Verdict verdict = right ? Verdict.VALID : Verdict.INVALID;
        Diagnosis.Found found = diagnosis.of(outputs.replies, passed, failed, isFinal, runner);
        SuiteResult suite =
                new SuiteResult(passed.cardinality(), testCases.size(), found.example(), found.suspects(), List.of());
        OutputFindings findings = new OutputFindings(shared, outputs, source);
        List<LocatedFinding> forStaff = findings.list(passed);
        List<LocatedFinding> forStudent =
                runner == null || isFinal ? forStaff : findings.listForSecretSuite(passed, found.observed());
        return new GradingResult(verdict, score, null, 0, forStudent, false)
                .withSuite(suite)
                .withFull(new GradingResult(verdict, score, null, 0, forStaff, false)
                        .withSuite(suite.withFailures(failures)));
    }
}
