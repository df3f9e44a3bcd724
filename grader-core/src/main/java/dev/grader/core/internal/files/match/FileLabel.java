package dev.grader.core.internal.files.match;

/**
 * Who handed in some files, as an LMS's download says in their names. In {@code Red team_37_assignsubmission_file} the
 * id is 37 and the name is "Red team". Nothing there tells a group from a student.
 *
 * @param name empty if the download has none, or hides it for anonymous marking
 * @param nameIsShared whether the download has the same name with another id too
 */
public record FileLabel(String id, String name, boolean nameIsShared) {}
