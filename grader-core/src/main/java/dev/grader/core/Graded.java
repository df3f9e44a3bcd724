package dev.grader.core;

import java.util.List;

/** What came of grading a {@link HandIn}. Immutable. */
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

    Graded with(List<String> others) {
        return new Graded(file, submission, report, others);
    }

    /** The name of the file that was graded; empty if there was none. */
    public String file() {
        return file;
    }

    /** The bytes that were graded, to keep: that file, or a zip of a program's files. Empty if none could be read. */
    public byte[] submission() {
        return submission.clone();
    }

    public Report report() {
        return report;
    }

    /** For staff, a sentence for each choice that was made among the student's files. */
    public List<String> notes() {
        return notes;
    }
}
