package dev.grader.core.internal.interpreter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.grader.core.GraderException;
import dev.grader.core.Verdict;
import dev.grader.core.internal.check.Score;
import dev.grader.core.internal.explain.Code;
import dev.grader.core.internal.explain.Explanation;
import dev.grader.core.internal.explain.Mark;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.report.Tally;
import dev.grader.core.internal.sandbox.Box;
import dev.grader.core.internal.sandbox.Finish;
import dev.grader.core.internal.sandbox.Sandbox;
import dev.grader.core.internal.sandbox.Upload;
import dev.grader.core.internal.suite.Reply;
import dev.grader.core.internal.task.Assignment;
import dev.grader.core.internal.task.Circumstances;
import dev.grader.core.internal.task.Lazy;
import dev.grader.core.internal.task.Statement;
import dev.grader.core.internal.text.Decoder;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Source;
import dev.grader.core.internal.text.Utf8;
import dev.grader.core.internal.text.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One suite, and the grading of a student on it. */
final class Paper implements Assignment {
    private static final int LARGEST_OUTPUTS = 32 << 20;

    private final Exam exam;
    private final List<Item> items;
    private final Weights weights;
    private final Lazy<Programs> programs;
    private final Examples examples;

    Paper(Exam exam, List<Item> items) {
        this.exam = exam;
        this.items = items;
        weights = new Weights(items);
        programs = new Lazy<>(() -> new Programs(items));
        examples = new Examples(exam, items);
    }

    @Override
    public Statement statement() {
        Commands commands = exam.commands;
        String protocol = "Write an interpreter that reads a program a line"
                + (exam.asTrees ? ", as a JSON syntax tree," : "")
                + " and prints its outcome a line: the result, fully computed, or "
                + Wording.list(
                        exam.replies.stuckWords().stream().map(Wording::quote).toList(), "or") + " if it has none. ";
        String handIn = commands == null
                ? "Run it on the " + items.size() + " programs of your suite, and hand in what it prints."
                : "Hand in " + commands.file() + ", or a zip of your files. It is "
                        + (commands.build() == null ? "" : "built with `" + commands.build() + "` and ") + "run with `"
                        + commands.run() + "`.";
        return new Statement(protocol + handIn, null, null, exam.oracle.system());
    }

    @Override
    public List<String> programs() {
        return items.stream().map(item -> item.line).toList();
    }

    /** What a right interpreter prints. */
    @Override
    public String answer() {
        return items.stream().map(item -> item.expected + "\n").collect(Collectors.joining());
    }

    @Override
    public void solve() {
        Assessment graded = gradeOutputs(answer().getBytes(UTF_8), Circumstances.USUAL);
        if (graded.verdict() != Verdict.VALID) {
            throw new GraderException("The official outcomes of this suite cannot all be read back as outcomes. "
                    + graded.remarks().get(0).explanation().message());
        }
    }

    @Override
    public Assessment grade(byte[] submission) {
        return grade(submission, Circumstances.USUAL);
    }

    @Override
    public Assessment grade(byte[] submission, Circumstances circumstances) {
        Commands commands = exam.commands;
        return commands == null
                ? gradeOutputs(submission, circumstances)
                : gradeProgram(submission, commands, circumstances);
    }

    private Assessment gradeOutputs(byte[] submission, Circumstances circumstances) {
        Source source = new Source(submission);
        try {
            if (submission.length > LARGEST_OUTPUTS) {
                throw Fault.limit(
                        "An interpreter's outputs may have " + (LARGEST_OUTPUTS >> 20) + " MiB, and these have more.");
            }
            String text = Decoder.decode(submission);
            source = new Source(Utf8.bytes(text));
            return assess(new Outputs(exam, items, programs.get()).read(text), source, circumstances, null);
        } catch (Fault fault) {
            return nothing(Assessment.unreadable(fault, source));
        }
    }

    private Assessment gradeProgram(byte[] submission, Commands commands, Circumstances circumstances) {
        Sandbox sandbox = circumstances.unsandboxed() ? Sandbox.none() : exam.sandbox.get();
        Source none = new Source(new byte[0]);
        Map<String, byte[]> files;
        try {
            files = Upload.files(submission, commands.file());
        } catch (Fault fault) {
            return nothing(Assessment.unreadable(fault, none));
        }
        try (Box box = sandbox.open(files)) {
            Finish built = commands.build() == null ? null : box.build(commands.build(), commands.forBuilding());
            if (built != null && !built.isClean()) {
                String how = built.stopped().isEmpty() ? "failed with status " + built.status() : built.stopped();
                Explanation failure = Explanation.of(
                        Code.BUILD, "The build " + how + ". " + built.errors().strip(), new Mark(0, 0, ""));
                return nothing(new Assessment(
                        Verdict.UNREADABLE, 0, null, 0, List.of(Remark.of(failure, null, 0, none)), false));
            }
            Runs runs = new Runs(exam, box, commands);
            return assess(runs.of(items), none, circumstances, runs);
        }
    }

    private Assessment nothing(Assessment unreadable) {
        return unreadable.with(new Tally(0, items.size(), null, List.of()));
    }

    private Assessment assess(Script script, Source source, Circumstances circumstances, @Nullable Runs runs) {
        BitSet passed = new BitSet();
        BitSet failed = new BitSet();
        for (int i = 0; i < items.size(); i++) {
            Reply reply = script.replies[i];
            // A line that is simply not there says nothing about the rules.
            boolean telling = runs != null || reply.kind() != Reply.Kind.MISSING;
            passed.set(i, exam.accepts(items.get(i), reply));
            failed.set(i, !passed.get(i) && telling);
        }
        List<Remark> remarks = new ScriptRemarks(exam, script, source).list(passed);
        boolean truncated = remarks.size() > Assessment.LISTED;
        remarks = List.copyOf(remarks.subList(0, Math.min(remarks.size(), Assessment.LISTED)));
        if (Arrays.stream(script.replies).noneMatch(Reply::isOutcome)) {
            return nothing(new Assessment(Verdict.UNREADABLE, 0, null, 0, remarks, truncated));
        }
        boolean right = passed.cardinality() == items.size() && script.surplusOutcomes == 0;
        double earned = weights.earned(passed, failed) - (double) script.surplusOutcomes / items.size();
        Tally tally = failed.isEmpty()
                ? new Tally(passed.cardinality(), items.size(), null, List.of())
                : diagnose(script, passed, failed, circumstances, runs);
        return new Assessment(
                        right ? Verdict.VALID : Verdict.INVALID,
                        right ? 1 : Score.share(earned, 1),
                        null,
                        0,
                        remarks,
                        truncated)
                .with(tally);
    }

    private Tally diagnose(
            Script script, BitSet passed, BitSet failed, Circumstances circumstances, @Nullable Runs runs) {
        Suspects suspects = new Suspects(exam, items, script.replies, passed, failed);
        int smallest = (suspects.accounted.isEmpty() ? failed : suspects.accounted)
                .stream()
                        .boxed()
                        .min(Comparator.comparingInt(i -> items.get(i).known.size()))
                        .orElseThrow();
        Item item = items.get(smallest);
        Tally.Example example = circumstances.isFinal() ? examples.seen(item, script.replies[smallest]) : null;
        if (runs != null) {
            example = examples.shrunk(
                    item,
                    script.replies[smallest],
                    runs,
                    requireNonNull(exam.commands).total().dividedBy(3),
                    circumstances.isFinal());
        }
        return new Tally(
                passed.cardinality(),
                items.size(),
                example != null ? example : examples.like(item, suspects.variant),
                suspects.found);
    }
}
