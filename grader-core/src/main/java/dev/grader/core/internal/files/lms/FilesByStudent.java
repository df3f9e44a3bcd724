package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.TextDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Groups a download's files by student. Every file is assigned to a student or listed as unmatched. */
public final class FilesByStudent {
    /** The most levels of enclosing folder that are stripped from a download. */
    private static final int MAX_ENCLOSING_FOLDERS = 10;

    private static final int MAX_STUDENTS = 5_000;
    private static final long MAX_BYTES = 1L << 30;
    private static final Pattern RECEIPT_NAME =
            Pattern.compile("(?m)^Name: *+(.{0,300}?) {0,9}\\([^()]{0,300}\\)\\h*+$");

    private final LmsZipFormat format;
    private final List<String> unmatched = new ArrayList<>();
    private final List<StudentFiles> students;
    private final double size;

    /** The submissions before groups are expanded, so that a group's files are counted once. */
    private final List<StudentFiles> beforeGroups;

    /** @param zipped whether the files come from a zip, which may have an extra folder around the students */
    public FilesByStudent(List<ArchiveFile> all, boolean zipped) {
        size = Archive.size(all);
        requireSize(size, "");
        List<ArchiveFile> members = unwrapped(all, zipped, MAX_ENCLOSING_FOLDERS);
        format = LmsZipFormat.detect(members);
        Map<List<String>, List<SubmittedFile>> byStudent = new LinkedHashMap<>();
        Map<String, List<GradescopeSubmitters.Submitter>> groups = Map.of();
        for (ArchiveFile file : members) {
            SubmittedFile submitted = format.parse(file).orElse(null);
            if (format == LmsZipFormat.GRADESCOPE && file.name().equals(GradescopeSubmitters.FILE)) {
                groups = GradescopeSubmitters.read(file);
            } else if (submitted == null) {
                unmatched.add(file.name());
            } else {
                byStudent
                        .computeIfAbsent(List.of(submitted.student(), submitted.name()), key -> new ArrayList<>())
                        .add(submitted);
            }
        }
        beforeGroups = byStudent.values().stream()
                .map(files ->
                        new StudentFiles(files.get(0).student(), files.get(0).name(), files))
                .toList();
        students = distinct(
                format == LmsZipFormat.BLACKBOARD ? byUsername(beforeGroups) : bySubmitter(beforeGroups, groups));
        if (students.size() > MAX_STUDENTS) {
            throw InputException.limit("A class may have " + InputLimits.show(MAX_STUDENTS)
                    + " students, and this one has " + InputLimits.show(students.size()) + ".");
        }
    }

    /** Checks the size limit again, counting the contents of students' own zips of up to {@code maxBytes}. */
    public void requireSizeWithNestedZips(int maxBytes) {
        double total = size;
        for (StudentFiles files : beforeGroups) {
            total += files.growth(maxBytes);
            requireSize(total, " once its students' own zips are unpacked too");
        }
    }

    private static void requireSize(double bytes, String when) {
        if (bytes > MAX_BYTES) {
            throw InputException.limit("A class may unpack to 1 GiB, and this one has more" + when + ".");
        }
    }

    public String layout() {
        return format.title;
    }

    /** Returns the students, sorted by id. */
    public List<StudentFiles> students() {
        return students;
    }

    public List<String> unmatched() {
        return List.copyOf(unmatched);
    }

    /** Strips a folder that contains everything, unless it is the folder of the only student. */
    private static List<ArchiveFile> unwrapped(List<ArchiveFile> members, boolean zipped, int max) {
        Optional<String> top =
                Archive.commonFolder(members.stream().map(ArchiveFile::name).toList());
        if (max == 0 || top.isEmpty() || LmsZipFormat.detect(members) != LmsZipFormat.PLAIN) {
            return members;
        }
        int length = top.get().length();
        List<ArchiveFile> inside = members.stream()
                .map(file -> file.withName(file.name().substring(length)))
                .toList();
        List<ArchiveFile> further = unwrapped(inside, false, max - 1);
        return LmsZipFormat.detect(further) != LmsZipFormat.PLAIN
                ? further
                : zipped && members.size() > 1 ? inside : members;
    }

    /** For Blackboard: strips the assignment's title, with which all names start, and keeps only the last attempt. */
    private static List<StudentFiles> byUsername(List<StudentFiles> students) {
        String title = students.isEmpty() ? "" : students.get(0).student();
        for (StudentFiles files : students) {
            while (!title.isEmpty() && !(title.endsWith("_") && files.student().startsWith(title))) {
                title = title.substring(0, title.length() - 1);
            }
        }
        int length = title.length();
        return students.stream()
                .map(files -> files.lastAttempt().as(files.student().substring(length), nameOnReceipt(files)))
                .toList();
    }

    private static String nameOnReceipt(StudentFiles files) {
        try {
            return files.receipts()
                    .map(receipt -> RECEIPT_NAME.matcher(TextDecoder.decode(receipt.read(1 << 20))))
                    .filter(Matcher::find)
                    .map(name -> name.group(1))
                    .findFirst()
                    .orElse("");
        } catch (InputException unreadable) {
            return "";
        }
    }

    /** Each member of a group gets the group's files. */
    private static List<StudentFiles> bySubmitter(
            List<StudentFiles> students, Map<String, List<GradescopeSubmitters.Submitter>> groups) {
        List<StudentFiles> all = new ArrayList<>(students);
        Set<String> present = students.stream().map(StudentFiles::student).collect(Collectors.toSet());
        groups.keySet().stream()
                .filter(folder -> !present.contains(folder))
                .forEach(folder -> all.add(new StudentFiles(folder, "", List.of())));
        return all.stream()
                .flatMap(files -> {
                    List<GradescopeSubmitters.Submitter> group = groups.getOrDefault(files.student(), List.of());
                    return group.isEmpty()
                            ? Stream.of(files)
                            : group.stream().map(who -> files.as(who.id(), who.name()));
                })
                .toList();
    }

    /** Sorts by id, and makes duplicate ids unique by appending ~2, ~3 and so on. */
    private static List<StudentFiles> distinct(List<StudentFiles> students) {
        Map<String, StudentFiles> byId = new TreeMap<>();
        Map<String, Integer> numbers = new HashMap<>();
        for (StudentFiles files : students) {
            String id = files.student();
            while (byId.containsKey(id)) {
                id = files.student() + "~" + (1 + numbers.merge(files.student(), 1, Integer::sum));
            }
            byId.put(id, files.as(id, files.name()));
        }
        return List.copyOf(byId.values());
    }
}
