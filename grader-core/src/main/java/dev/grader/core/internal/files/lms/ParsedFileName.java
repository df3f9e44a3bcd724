package dev.grader.core.internal.files.lms;

/**
 * What a file's name says.
 *
 * @param student the id of whose it is
 * @param name that student's name; empty if it is not given
 * @param file the name that they gave the file
 * @param order greater for a later upload
 * @param late whether it is marked as late
 * @param role what sort of file it is
 */
record ParsedFileName(String student, String name, String file, long order, boolean late, Role role) {
    /** What a file is. */
    enum Role {
        UPLOAD,
        /** Text that was typed into the LMS, as a web page. */
        PAGE,
        /** A web address that was handed in instead of a file. */
        LINK,
        /** The LMS's own note about an attempt. */
        RECEIPT
    }
}
