package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.files.zip.ArchiveFile;
import java.util.List;

/**
 * One file of an LMS's download, with the facts that the LMS encodes in its name.
 *
 * @param student the id of the student who submitted it
 * @param name that student's name, or empty if it is not given
 * @param file the file, under the name that the student gave it
 * @param order greater for a later upload
 * @param late whether the LMS marked it as late
 * @param date when it was uploaded, as Brightspace wrote it, or empty
 */
public record SubmittedFile(
        String student, String name, ArchiveFile file, long order, boolean late, Role role, String date) {
    /** What the file contains. */
    enum Role {
        /** What the student uploaded. */
        UPLOAD,
        /** Text that the student typed into the LMS, as a web page. */
        PAGE,
        /** A web address that was submitted instead of a file. */
        LINK,
        /** The LMS's own note about an attempt. */
        RECEIPT
    }

    /** Creates an upload that is not late. */
    SubmittedFile(String student, String name, ArchiveFile file, long order) {
        this(student, name, file, order, false, Role.UPLOAD);
    }

    SubmittedFile(String student, String name, ArchiveFile file, long order, boolean late, Role role) {
        this(student, name, file, order, late, role, "");
    }

    SubmittedFile withOrder(long other) {
        return new SubmittedFile(student, name, file, other, late, role, date);
    }

    /** Returns what the files of one student have in common. */
    List<String> idAndName() {
        return List.of(student, name);
    }

    boolean hasShortId() {
        return student.length() < 3;
    }
}
