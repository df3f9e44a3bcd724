package dev.grader.core;

import java.util.List;

/** The result of grading a {@link HandIn}: the report, and which file it is about. Immutable. */
public final class Graded {
    private final String file;
    private final byte[] submission;
    private final Report report;
    private final List<String> notes;

    Graded(String file, byte[] submission, Report report, List<String> notes) {
        this.file = file;
        this.submission = submission;
        this.report = report;
        this.notes = List.copyOf(notes);
    }

    Graded withNotes(List<String> others) {
        return new Graded(file, submission, report, others);
    }

    /** Returns the name of the file that was graded, or an empty string if there was none, or a program of several. */
    public String file() {
        return file;
    }

    /** Returns the bytes that were graded: the file, or a zip of a program's files. Empty if nothing was readable. */
    public byte[] submission() {
        return submission.clone();
    }

    public Report report() {
        return report;
    }

    /** Returns notes for staff on how the graded file was chosen, one sentence each. */
    public List<String> notes() {
        return notes;
    }
}
