package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.files.lms.SubmittedFile.Role;
import dev.grader.core.internal.files.zip.ArchiveFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads Canvas's {@code NAME_USER_UPLOAD_FILE}. The name may end in a number and the file may start with one, so
 * {@code a_12_4567_3_sum.txt} is user 12's {@code 3_sum.txt}, or else {@code sum.txt} of user 4567, named {@code a_12}.
 */
final class CanvasFileNames {
    /** What follows the student's name. */
    static final String AFTER_NAME = "(LATE_)?(anon_[A-Za-z0-9]+|\\d+)_(?:(\\d{1,18})_([^/]+)|(text|link)\\.html)";

    private static final Pattern REST = Pattern.compile(AFTER_NAME, Pattern.DOTALL);
    private static final Pattern RESUBMITTED =
            Pattern.compile("-(?:\\d{1,3}|\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})(?=(?:\\.\\w+)*$)");
    private static final int MAX_READINGS = 4;

    private CanvasFileNames() {}

    /** Returns every way to read the file's name, with the likeliest first. */
    static List<SubmittedFile> readings(ArchiveFile file) {
        String name = file.name();
        List<SubmittedFile> readings = new ArrayList<>();
        Matcher rest = REST.matcher(name);
        for (int start = 0; start < name.length() && readings.size() < MAX_READINGS; start++) {
            if ((start == 0 || name.charAt(start - 1) == '_')
                    && rest.region(start, name.length()).matches()) {
                // Canvas writes no zero before a number, but a student who numbers their files does.
                if (readings.isEmpty()
                        || rest.group(3) == null
                        || !rest.group(3).startsWith("0")) {
                    readings.add(read(name.substring(0, Math.max(start - 1, 0)), rest, file));
                }
                if (rest.group(1) != null || rest.group(2).startsWith("anon_")) {
                    break;
                }
            }
        }
        // In team_1_123_4567_a.txt the 1 is more likely a part of the name: few ids are so short, and uploads have
        // higher numbers than users.
        for (int i = 1; i < readings.size() && readings.get(0).hasShortId(); i++) {
            SubmittedFile next = readings.get(i);
            if (!next.hasShortId()
                    && (next.role() != Role.UPLOAD
                            || next.order() > readings.get(0).order())) {
                Collections.swap(readings, 0, i);
            }
        }
        return readings;
    }

    private static SubmittedFile read(String who, Matcher rest, ArchiveFile file) {
        boolean late = rest.group(1) != null;
        if (rest.group(5) != null) {
            Role role = rest.group(5).equals("text") ? Role.PAGE : Role.LINK;
            return new SubmittedFile(rest.group(2), who, file.withName(rest.group(5) + ".html"), 0, late, role);
        }
        ArchiveFile upload = file.withName(RESUBMITTED.matcher(rest.group(4)).replaceFirst(""));
        return new SubmittedFile(rest.group(2), who, upload, Long.parseLong(rest.group(3)), late, Role.UPLOAD);
    }
}
