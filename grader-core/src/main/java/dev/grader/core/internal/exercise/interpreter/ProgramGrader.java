package dev.grader.core.internal.exercise.interpreter;

import static java.util.Objects.requireNonNull;

import dev.grader.core.GradingOption;
import dev.grader.core.Verdict;
import dev.grader.core.internal.exercise.interpreter.sandbox.ErrorLog;
import dev.grader.core.internal.exercise.interpreter.sandbox.ProcessResult;
import dev.grader.core.internal.exercise.interpreter.sandbox.ProgramFiles;
import dev.grader.core.internal.exercise.interpreter.sandbox.Sandbox;
import dev.grader.core.internal.exercise.interpreter.sandbox.SandboxSession;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.report.Underline;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Builds and runs one student's program.
 *
 * <p>The suite is secret, and a program can copy its input into anything that it writes. So it first runs on samples,
 * and whatever makes it {@link Verdict#UNREADABLE}, which costs no attempt, is found before it has seen any of the suite.
 */
final class ProgramGrader {
    private ProgramGrader() {}

    /** {@code scoring} runs the suite and makes the result. It is not called if the program cannot be built or started. */
    static GradingResult grade(
            byte[] submission,
            SharedGradingState shared,
            Set<GradingOption> options,
            List<String> samples,
            Function<ProgramRunner, GradingResult> scoring) {
        RunCommands commands = requireNonNull(shared.commands);
        Sandbox sandbox = shared.sandboxes.of(options);
        List<ArchiveFile> files;
        try {
            files = ProgramFiles.of(submission, commands.files());
        } catch (InputException exception) {
            return GradingResult.unreadable(exception, new SourceText(new byte[0]));
        }
        try (SandboxSession session = sandbox.open(files, commands.supplied())) {
            String build = commands.build();
            commands.tools().require(session, build == null ? commands.limits() : commands.forBuilding());
            ProcessResult built = build == null ? null : session.build(build, commands.forBuilding());
            if (built != null && !built.succeeded()) {
                commands.tools().requireNotToBlame(built.errors(), session, commands.limits());
                String how = built.exceededLimit().isEmpty()
                        ? "failed with status " + built.status()
                        : built.exceededLimit();
                return unreadable(FindingCode.BUILD, "The build " + how + ".", built);
            }
            ProgramRunner runner = new ProgramRunner(shared, session, commands);
            ProcessResult start = runner.failureToStart(samples);
            if (start != null) {
                String how = "Your program could not start: with any input, `" + commands.run() + "` ends with status "
                        + start.status() + ".";
                return unreadable(FindingCode.CRASH, how, start);
            }
            return scoring.apply(runner);
        }
    }

    private static GradingResult unreadable(FindingCode code, String message, ProcessResult failure) {
        String log = ErrorLog.firstError(failure.errors()).replace("/tmp/work/", "");
        LocatedFinding finding = LocatedFinding.of(code, (message + "\n" + log).strip(), Underline.at(0));
        return GradingResult.unreadable(List.of(finding.in(new SourceText(new byte[0]))));
    }
}
