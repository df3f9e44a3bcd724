package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.files.lms.SubmittedFile.Role;
import dev.grader.core.internal.files.zip.ArchiveFile;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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
    BLACKBOARD("Blackboard", "([^/]+?)_attempt_(\\d{4}(?:-\\d\\d){5})(?:_(.+)|\\.txt)") {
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
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            long order;
            try {
                String date = name.group(3).replaceAll("(\\d\\d?)[:_]?(\\d\\d)[ \\u202f]([AP]M)$", "$1:$2 $3");
                order = LocalDateTime.parse(date, DateTimeFormatter.ofPattern("MMM d, yyyy h:mm a", Locale.US))
                        .toInstant(ZoneOffset.UTC)
                        .toEpochMilli();
            } catch (DateTimeParseException anotherLanguage) {
                order = file.time();
            }
            return new SubmittedFile(name.group(1), name.group(2), file.withName(name.group(4)), order);
        }
    },
    GRADESCOPE("Gradescope", "(submission_\\d+)/(.+)") {
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            return new SubmittedFile(name.group(1), "", file.withName(name.group(2)), 0);
        }
    },
    CANVAS("Canvas", "(?:([^/]*?)_)??(LATE_)?(anon_[A-Za-z0-9]+|\\d+)_(?:(\\d{1,18})_([^/]+)|(text|link)\\.html)") {
        @Override
        SubmittedFile parse(Matcher name, ArchiveFile file) {
            // In `team_1_123_4567_a.txt` the first number is more likely a part of the name than an id.
            Matcher longer = LONG_CANVAS_ID.matcher(name.group());
            Matcher best = longer.matches() ? longer : name;
            String who = best.group(1) == null ? "" : best.group(1);
            boolean late = best.group(2) != null;
            if (best.group(6) != null) {
                Role role = best.group(6).equals("text") ? Role.PAGE : Role.LINK;
                return new SubmittedFile(best.group(3), who, file.withName(best.group(6) + ".html"), 0, late, role);
            }
            ArchiveFile upload =
                    file.withName(RESUBMITTED.matcher(best.group(5)).replaceFirst(""));
            return new SubmittedFile(best.group(3), who, upload, Long.parseLong(best.group(4)), late, Role.UPLOAD);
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

    private static final Pattern LONG_CANVAS_ID =
            Pattern.compile(CANVAS.pattern.pattern().replace("|\\d+)", "|\\d{3,})"), Pattern.DOTALL);
    private static final Pattern RESUBMITTED =
            Pattern.compile("-(?:\\d{1,3}|\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})(?=(?:\\.\\w+)*$)");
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

    /** Returns the first format that matches at least half of the file names. */
    static LmsZipFormat detect(List<ArchiveFile> members) {
        return Stream.of(values())
                .filter(format -> 2
                                * members.stream()
                                        .flatMap(file -> format.parse(file).stream())
                                        .count()
                        >= Math.max(members.size(), 1))
                .findFirst()
                .orElse(PLAIN);
    }
}
