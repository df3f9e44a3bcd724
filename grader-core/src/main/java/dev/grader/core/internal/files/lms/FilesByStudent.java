package dev.grader.core.internal.files.lms;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.files.match.FileLabel;
import dev.grader.core.internal.files.match.Names;
import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Groups a download's files by student. Every file is assigned to a student or listed as unmatched. */
public final class FilesByStudent {
    /** The most levels of enclosing folder that are stripped from a download. */
    private static final int MAX_ENCLOSING_FOLDERS = 10;

    private static final int MAX_STUDENTS = 5_000;
    private static final long MAX_BYTES = 1L << 30;

    private final LmsZipFormat format;
    private final List<String> unmatched = new ArrayList<>();
    private final List<StudentFiles> students;
    private final Map<String, Integer> nameCounts = new HashMap<>();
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
        Map<SubmittedFile, ArchiveFile> sources = new HashMap<>();
        for (ArchiveFile file : members) {
            SubmittedFile submitted = format.parse(file).orElse(null);
            if (format == LmsZipFormat.GRADESCOPE && file.name().equals(GradescopeSubmitters.FILE)) {
                groups = GradescopeSubmitters.read(file);
            } else if (submitted == null) {
                unmatched.add(file.name());
            } else {
                byStudent
                        .computeIfAbsent(submitted.idAndName(), key -> new ArrayList<>())
                        .add(submitted);
                sources.put(submitted, file);
            }
        }
        beforeGroups =
                byStudent.values().stream().map(FilesByStudent::ofOneStudent).toList();
        students = distinct(
                switch (format) {
                    case BLACKBOARD -> BlackboardUsernames.identify(beforeGroups);
                    case BRIGHTSPACE -> byDate(beforeGroups);
                    case CANVAS ->
                        beforeGroups.stream()
                                .map(files -> withOtherReadings(files, sources))
                                .toList();
                    case GRADESCOPE -> bySubmitter(beforeGroups, groups);
                    case MOODLE, PLAIN -> beforeGroups;
                });
        students.forEach(files -> nameCounts.merge(Names.groupKey(files.name()), 1, Integer::sum));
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

    /** Returns whether the LMS names a group's files after the group, with an id that is no student's. */
    public boolean namesGroups() {
        return format == LmsZipFormat.MOODLE;
    }

    /** Returns what the download says about the owner of one of its {@link #students}, or of a reading of one. */
    public FileLabel label(StudentFiles files) {
        int count = nameCounts.getOrDefault(Names.groupKey(files.name()), 0);
        // For anonymous marking, Moodle calls everyone "Participant", in the site's language.
        boolean anonymous = format == LmsZipFormat.MOODLE
                && (files.name().equals("Participant")
                        || (count > 1
                                && count == students.size()
                                && !files.name().contains(" ")));
        // Two names with one number are a student and a group, and the second has had ~2 appended.
        String id = namesGroups() ? files.student().replaceFirst("~\\d+$", "") : files.student();
        return new FileLabel(id, anonymous ? "" : files.name(), !anonymous && count > 1);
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

    /** Gathers one student's files of a Canvas download, with each other way in which all their names can be read. */
    private static StudentFiles withOtherReadings(StudentFiles student, Map<SubmittedFile, ArchiveFile> sources) {
        Map<List<String>, List<SubmittedFile>> byOwner = new LinkedHashMap<>();
        student.files().stream()
                .flatMap(file -> CanvasFileNames.readings(requireNonNull(sources.get(file))).stream())
                .forEach(file -> byOwner.computeIfAbsent(file.idAndName(), key -> new ArrayList<>())
                        .add(file));
        byOwner.remove(student.files().get(0).idAndName());
        List<StudentFiles> others = byOwner.values().stream()
                .filter(files -> files.size() == student.files().size())
                .map(FilesByStudent::ofOneStudent)
                .toList();
        List<String> doubts = others.stream()
                .filter(other -> other.name().length() < student.name().length())
                .limit(1)
                .map(other -> "By their names, these files could also be those of the Canvas user " + other.student()
                        + ". A gradebook or a roster with Canvas's ids decides it.")
                .toList();
        return new StudentFiles(student.student(), student.name(), student.files(), doubts, List.of(), others);
    }

    private static StudentFiles ofOneStudent(List<SubmittedFile> files) {
        return new StudentFiles(files.get(0).student(), files.get(0).name(), files);
    }

    private static List<StudentFiles> byDate(List<StudentFiles> students) {
        var dates = new BrightspaceDates(students.stream()
                .flatMap(student -> student.files().stream())
                .map(SubmittedFile::date)
                .collect(Collectors.toSet()));
        return students.stream().map(student -> student.orderedBy(dates)).toList();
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
