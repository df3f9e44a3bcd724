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

/** A class's files, by student. Every file is either some student's or listed as nobody's. */
public final class FilesByStudent {
    /** The most folders around a download. */
    private static final int WRAPPERS = 10;

    private static final int MOST_STUDENTS = 5_000;
    private static final long MOST_BYTES = 1L << 30;
    private static final Pattern RECEIPT_NAME =
            Pattern.compile("(?m)^Name: *+(.{0,300}?) {0,9}\\([^()]{0,300}\\)\\h*+$");

    private final LmsZipFormat format;
    private final List<String> unmatched = new ArrayList<>();
    private final List<StudentFiles> folios;
    private final double size;

    /** As the download has them, in which a group's files stand once. */
    private final List<StudentFiles> found;

    /** @param zipped whether someone may have zipped the folder that holds the students, and not its contents */
    public FilesByStudent(List<ArchiveFile> all, boolean zipped) {
        size = Archive.size(all);
        requireSize(size, "");
        List<ArchiveFile> members = unwrapped(all, zipped, WRAPPERS);
        format = LmsZipFormat.of(members);
        Map<List<String>, List<SubmittedFile>> byStudent = new LinkedHashMap<>();
        Map<String, List<GradescopeSubmitters.Submitter>> groups = Map.of();
        for (ArchiveFile file : members) {
            SubmittedFile submitted = format.claim(file).orElse(null);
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
        found = byStudent.values().stream()
                .map(files ->
                        new StudentFiles(files.get(0).student(), files.get(0).name(), files))
                .toList();
        folios = distinct(format == LmsZipFormat.BLACKBOARD ? byUsername(found) : bySubmitter(found, groups));
        if (folios.size() > MOST_STUDENTS) {
            throw InputException.limit("A class may have " + InputLimits.show(MOST_STUDENTS)
                    + " students, and this one has " + InputLimits.show(folios.size()) + ".");
        }
    }

    /** Holds the class to its size with the students' own zips unpacked too, those of up to {@code largest} bytes. */
    public void requireRoomForOwnZips(int largest) {
        double total = size;
        for (StudentFiles files : found) {
            total += files.growth(largest);
            requireSize(total, " once its students' own zips are unpacked too");
        }
    }

    private static void requireSize(double bytes, String when) {
        if (bytes > MOST_BYTES) {
            throw InputException.limit("A class may unpack to 1 GiB, and this one has more" + when + ".");
        }
    }

    public String layout() {
        return format.title;
    }

    /** In the order of their ids. */
    public List<StudentFiles> folios() {
        return folios;
    }

    public List<String> unmatched() {
        return List.copyOf(unmatched);
    }

    /** Takes off a folder that holds everything, unless it is the one student's own. */
    private static List<ArchiveFile> unwrapped(List<ArchiveFile> members, boolean zipped, int most) {
        Optional<String> top =
                Archive.commonFolder(members.stream().map(ArchiveFile::name).toList());
        if (most == 0 || top.isEmpty() || LmsZipFormat.of(members) != LmsZipFormat.PLAIN) {
            return members;
        }
        int length = top.get().length();
        List<ArchiveFile> inside = members.stream()
                .map(file -> file.named(file.name().substring(length)))
                .toList();
        List<ArchiveFile> further = unwrapped(inside, false, most - 1);
        return LmsZipFormat.of(further) != LmsZipFormat.PLAIN
                ? further
                : zipped && members.size() > 1 ? inside : members;
    }

    /** Takes off the assignment's title, which is what all names start with. Only the last attempt counts. */
    private static List<StudentFiles> byUsername(List<StudentFiles> folios) {
        String title = folios.isEmpty() ? "" : folios.get(0).student();
        for (StudentFiles files : folios) {
            while (!title.isEmpty() && !(title.endsWith("_") && files.student().startsWith(title))) {
                title = title.substring(0, title.length() - 1);
            }
        }
        int length = title.length();
        return folios.stream()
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
            List<StudentFiles> folios, Map<String, List<GradescopeSubmitters.Submitter>> groups) {
        List<StudentFiles> all = new ArrayList<>(folios);
        Set<String> present = folios.stream().map(StudentFiles::student).collect(Collectors.toSet());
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

    /** Two students whom the names give one id stay two. */
    private static List<StudentFiles> distinct(List<StudentFiles> folios) {
        Map<String, StudentFiles> byId = new TreeMap<>();
        Map<String, Integer> numbers = new HashMap<>();
        for (StudentFiles files : folios) {
            String id = files.student();
            while (byId.containsKey(id)) {
                id = files.student() + "~" + (1 + numbers.merge(files.student(), 1, Integer::sum));
            }
            byId.put(id, files.as(id, files.name()));
        }
        return List.copyOf(byId.values());
    }
}
