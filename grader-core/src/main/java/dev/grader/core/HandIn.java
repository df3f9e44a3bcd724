package dev.grader.core;

import dev.grader.core.internal.files.lms.StudentFiles;
import dev.grader.core.internal.files.lms.SubmittedFile;
import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.SuiteResult;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** One student's files in a {@link Batch}. */
public final class HandIn {
    private static final int MOST_TRIED = 50;

    private final StudentFiles studentFiles;
    private final int largest;

    HandIn(StudentFiles files, int largest) {
        this.studentFiles = files;
        this.largest = largest;
    }

    /**
     * One student's folder, outside any batch.
     *
     * @throws GraderException if it cannot be listed
     */
    public static HandIn ofFolder(Path folder, int largest) {
        try (Archive archive = Archive.open(folder)) {
            return new HandIn(StudentFiles.of(String.valueOf(folder.getFileName()), archive.members()), largest);
        } catch (IOException e) {
            throw new GraderException("Cannot read " + folder + ": " + Messages.reason(e) + ".", e);
        }
    }

    /** The LMS's id for the student, or the name of their file or folder. No two of a batch have the same. */
    public String student() {
        return studentFiles.student();
    }

    /** The student's name, as far as the download gives it; otherwise empty. */
    public String name() {
        return studentFiles.name();
    }

    /** Whether the download marks it as late. */
    public boolean late() {
        return studentFiles.isLate();
    }

    long largestFile() {
        return studentFiles.largestFile(largest);
    }

    /**
     * Grades it. A program is all of the files. Any other answer is one file: of those that earn anything,
     * the latest, and among those the best. Files that are missing, damaged or too large give a report that says so.
     *
     * @throws GraderException if a program is to be run and no sandbox works here
     */
    public Graded grade(Task task, GradingOption... options) {
        List<String> notes = new ArrayList<>();
        try {
            List<SubmittedFile> uploads = studentFiles.uploads(largest, notes);
            return task.runsPrograms() ? program(uploads, task, options, notes) : answer(uploads, task, options, notes);
        } catch (InputException exception) {
            notes.remove(exception.getMessage());
            return new Graded("", new byte[0], refusal(exception, task), notes);
        }
    }

    private Graded program(List<SubmittedFile> uploads, Task task, GradingOption[] options, List<String> notes) {
        Archive.requireSmall(uploads.stream().map(SubmittedFile::file).toList());
        Map<String, byte[]> files = new TreeMap<>();
        uploads.forEach(upload -> files.put(upload.file().name(), upload.file().read(largest)));
        String name = files.size() == 1 ? uploads.get(0).file().name() : "submission.zip";
        byte[] bytes = files.containsKey(name) ? Objects.requireNonNull(files.get(name)) : Archive.pack(files);
        return new Graded(name, bytes, task.grade(bytes, options), notes);
    }

    private Graded answer(List<SubmittedFile> uploads, Task task, GradingOption[] options, List<String> notes) {
        if (uploads.size() > MOST_TRIED) {
            throw InputException.limit("The answer is looked for among " + MOST_TRIED + " files at most, and there are "
                    + uploads.size() + ".");
        }
        Graded best = null;
        double[] most = {};
        for (SubmittedFile upload : uploads) {
            Graded graded = one(upload, task, options);
            Report report = graded.report();
            // A stray file can pass for an answer that earns nothing, and must not displace a real one.
            double[] merit = {
                report.score() > 0 ? 2 : report.verdict() == Verdict.UNREADABLE ? 0 : 1, upload.order(), report.score()
            };
            if (Arrays.compare(merit, most) > 0) {
                best = graded;
                most = merit;
            }
        }
        Graded chosen = Objects.requireNonNull(best);
        if (uploads.size() > 1) {
            notes.add("Of " + uploads.size() + " files, " + Messages.quote(chosen.file()) + " was graded.");
        }
        return chosen.with(notes);
    }

    private Graded one(SubmittedFile upload, Task task, GradingOption[] options) {
        try {
            byte[] bytes = upload.file().read(largest);
            return new Graded(upload.file().name(), bytes, task.grade(bytes, options), List.of());
        } catch (InputException exception) {
            return new Graded(upload.file().name(), new byte[0], refusal(exception, task), List.of());
        }
    }

    private static Report refusal(InputException exception, Task task) {
        int cases = task.suite().size();
        return GradingResult.unreadable(exception, new SourceText(new byte[0]))
                .withSuite(cases == 0 ? null : new SuiteResult(0, cases));
    }
}
