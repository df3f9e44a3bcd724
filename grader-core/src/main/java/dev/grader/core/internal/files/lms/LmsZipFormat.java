package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.files.lms.SubmittedFile.Role;
import dev.grader.core.internal.files.zip.ArchiveFile;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How an LMS names the files of its download. */
enum LmsZipFormat {
    MOODLE("Moodle", "([^/]*?)(?:_(\\d+))?_assignsubmission_(file|onlinetext)(?:_?/|_)(.+)") {
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            boolean page = name.group(3).equals("onlinetext") && name.group(4).endsWith(".html");
            String id = name.group(2) == null ? name.group(1) : name.group(2);
            return new SubmittedFile(
                    id, name.group(1), file.withName(name.group(4)), 0, false, page ? Role.PAGE : Role.UPLOAD);
        }
    },
    /** The word before the time is "attempt" in the site's language. */
    BLACKBOARD("Blackboard", "([^/]+?)_[\\p{L}\\p{M} ]{1,40}_(\\d{4}(?:-\\d\\d){5})(?:_(.+)|\\.txt)") {
        /** Without an upload, such names are more likely students' own files than receipts. */
        @Override
        boolean isPlausible(List<SubmittedFile> files, List<ArchiveFile> members) {
            return members.stream().anyMatch(file -> file.name().contains("_attempt_"))
                    || (files.stream().anyMatch(file -> file.role() == Role.UPLOAD)
                            && files.stream().allMatch(file -> file.student().contains("_")));
        }

        /** The id still includes the assignment's title, since either may contain an underscore. */
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            long order = Long.parseLong(name.group(2).replace("-", ""));
            return name.group(3) == null
                    ? new SubmittedFile(name.group(1), "", file.withName(""), order, false, Role.RECEIPT)
                    : new SubmittedFile(name.group(1), "", file.withName(name.group(3)), order);
        }
    },
    BRIGHTSPACE("Brightspace", "(\\d+)-\\d+ - ([^/]+?) ?- ([^/]*?\\d{4}[^/]*?)(?: - |/)(.+)") {
        /** The order is provisional: reading a date takes the other dates of the download. */
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            return new SubmittedFile(
                    name.group(1),
                    name.group(2),
                    file.withName(name.group(4)),
                    file.time(),
                    false,
                    Role.UPLOAD,
                    name.group(3));
        }
    },
    GRADESCOPE("Gradescope", "(submission_\\d+)/(.+)") {
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            return new SubmittedFile(name.group(1), "", file.withName(name.group(2)), 0);
        }
    },
    CANVAS("Canvas", "(?:[^/]*?_)??" + CanvasFileNames.AFTER_NAME) {
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            return CanvasFileNames.readings(file).get(0);
        }
    },
    /** A file or a folder for each student, named after them. */
    PLAIN("a file or folder per student", "([^/.][^/]*)/(.+)|([^/.][^/]*?)(?:\\.[A-Za-z][A-Za-z0-9]*)?") {
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            boolean folder = name.group(1) != null;
            return new SubmittedFile(name.group(folder ? 1 : 3), "", file.withName(name.group(folder ? 2 : 0)), 0);
        }
    };

    private static final int MAX_NAME_LENGTH = 2_000;

    final String title;
    private final Pattern pattern;

    LmsZipFormat(String title, String pattern) {
        this.title = title;
        this.pattern = Pattern.compile(pattern, Pattern.DOTALL);
    }

    abstract SubmittedFile parse(Matcher name, ArchiveFile file);

    Optional<SubmittedFile> parse(ArchiveFile file) {
        Matcher name = pattern.matcher(file.name());
        return file.name().length() <= MAX_NAME_LENGTH && name.matches()
                ? Optional.of(parse(name, file))
                : Optional.empty();
    }

    /** @param files those of the members whose names have this format */
    boolean isPlausible(List<SubmittedFile> files, List<ArchiveFile> members) {
        return true;
    }

    /** Returns the first format that matches at least half of the file names. */
    static LmsZipFormat detect(List<ArchiveFile> members) {
        for (LmsZipFormat format : values()) {
            List<SubmittedFile> files = members.stream()
                    .flatMap(file -> format.parse(file).stream())
                    .toList();
            if (2 * files.size() >= Math.max(members.size(), 1) && format.isPlausible(files, members)) {
                return format;
            }
        }
        return PLAIN;
    }
}
