package dev.grader.core;

import dev.grader.core.internal.archive.Archive;
import dev.grader.core.internal.batch.Folio;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Tally;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Source;
import dev.grader.core.internal.text.Wording;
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

    private final Folio folio;
    private final int largest;

    HandIn(Folio folio, int largest) {
        this.folio = folio;
        this.largest = largest;
    }

    /**
     * One student's folder, outside any batch.
     *
     * @throws GraderException if it cannot be listed
     */
    public static HandIn ofFolder(Path folder, int largest) {
        try (Archive archive = Archive.open(folder)) {
            return new HandIn(Folio.of(String.valueOf(folder.getFileName()), archive.members()), largest);
        } catch (IOException e) {
            throw new GraderException("Cannot read " + folder + ": " + Wording.reason(e) + ".", e);
        }
    }

    /** The LMS's id for the student, or the name of their file or folder. No two of a batch have the same. */
    public String student() {
        return folio.student();
    }

    /** The student's name, as far as the download gives it; otherwise empty. */
    public String name() {
        return folio.name();
    }

    /** Whether the download marks it as late. */
    public boolean late() {
        return folio.isLate();
    }

    long largestFile() {
        return folio.largestFile(largest);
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
            List<Folio.Upload> uploads = folio.uploads(largest, notes);
            return task.runsPrograms() ? program(uploads, task, options, notes) : answer(uploads, task, options, notes);
        } catch (Fault fault) {
            notes.remove(fault.getMessage());
            return new Graded("", new byte[0], refusal(fault, task), notes);
        }
    }

    private Graded program(List<Folio.Upload> uploads, Task task, GradingOption[] options, List<String> notes) {
        Archive.requireSmall(uploads.stream().map(Folio.Upload::member).toList());
        Map<String, byte[]> files = new TreeMap<>();
        uploads.forEach(
                upload -> files.put(upload.member().name(), upload.member().read(largest)));
        String name = files.size() == 1 ? uploads.get(0).member().name() : "submission.zip";
        byte[] bytes = files.containsKey(name) ? Objects.requireNonNull(files.get(name)) : Archive.pack(files);
        return new Graded(name, bytes, task.grade(bytes, options), notes);
    }

    private Graded answer(List<Folio.Upload> uploads, Task task, GradingOption[] options, List<String> notes) {
        if (uploads.size() > MOST_TRIED) {
            throw Fault.limit("The answer is looked for among " + MOST_TRIED + " files at most, and there are "
                    + uploads.size() + ".");
        }
        Graded best = null;
        double[] most = {};
        for (Folio.Upload upload : uploads) {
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
            notes.add("Of " + uploads.size() + " files, " + Wording.quote(chosen.file()) + " was graded.");
        }
        return chosen.with(notes);
    }

    private Graded one(Folio.Upload upload, Task task, GradingOption[] options) {
        try {
            byte[] bytes = upload.member().read(largest);
            return new Graded(upload.member().name(), bytes, task.grade(bytes, options), List.of());
        } catch (Fault fault) {
            return new Graded(upload.member().name(), new byte[0], refusal(fault, task), List.of());
        }
    }

    private static Report refusal(Fault fault, Task task) {
        int cases = task.suite().size();
        return new Report(Assessment.unreadable(fault, new Source(new byte[0]))
                .with(cases == 0 ? null : new Tally(0, cases, null, List.of())));
    }
}
