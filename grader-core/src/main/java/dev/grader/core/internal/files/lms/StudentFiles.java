package dev.grader.core.internal.files.lms;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.files.lms.SubmittedFile.Role;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All the files that one student submitted.
 *
 * @param student the student's id
 * @param name the student's name, or empty
 * @param doubts a sentence for each thing that had to be guessed from the names of the files
 * @param notes what else staff should know about how the files came to be this student's
 * @param otherReadings the same files, as they are if their names are read in another way
 */
public record StudentFiles(
        String student,
        String name,
        List<SubmittedFile> files,
        List<String> doubts,
        List<String> notes,
        List<StudentFiles> otherReadings) {
    private static final int MAX_PAGE_BYTES = 1 << 20;

    StudentFiles(String student, String name, List<SubmittedFile> files) {
        this(student, name, files, List.of(), List.of(), List.of());
    }

    /** Groups files that did not come from an LMS. */
    public static StudentFiles of(String student, List<ArchiveFile> files) {
        return new StudentFiles(
                student,
                "",
                files.stream()
                        .map(file -> new SubmittedFile(student, "", file, 0))
                        .toList());
    }

    /** Returns the same files under another id and name. */
    public StudentFiles as(String otherStudent, String otherName) {
        return new StudentFiles(otherStudent, otherName, files, doubts, notes, otherReadings);
    }

    public StudentFiles withNotes(List<String> others) {
        return new StudentFiles(student, name, files, doubts, others, otherReadings);
    }

    /** Returns each way to read the names of the files, likeliest first, for a class list to choose from. */
    public List<StudentFiles> readings() {
        return otherReadings.isEmpty()
                ? List.of(this)
                : Stream.concat(Stream.of(new StudentFiles(student, name, files)), otherReadings.stream())
                        .toList();
    }

    /** Returns these files together with more of the same student's. */
    public StudentFiles plus(StudentFiles more) {
        return new StudentFiles(
                student,
                name,
                Stream.concat(files.stream(), more.files.stream()).toList(),
                Stream.concat(doubts.stream(), more.doubts.stream()).toList(),
                notes,
                List.of());
    }

    /** Orders the files by their dates, or else says that their order is a guess. */
    StudentFiles orderedBy(BrightspaceDates dates) {
        List<String> written =
                files.stream().map(SubmittedFile::date).distinct().toList();
        List<String> inOrder =
                written.size() == 1 ? written : dates.inOrder(written).orElse(null);
        if (inOrder == null) {
            String doubt = "Which upload is the latest is a guess, since the order of the dates "
                    + Messages.quote(written.get(0)) + " and " + Messages.quote(written.get(1))
                    + " could not be told. Check it, and remove the older upload if the wrong one was graded.";
            return new StudentFiles(student, name, files, List.of(doubt), notes, otherReadings);
        }
        return new StudentFiles(
                student,
                name,
                files.stream()
                        .map(file -> file.withOrder(inOrder.indexOf(file.date())))
                        .toList());
    }

    /** Drops the attempts before the last one that has an upload. */
    StudentFiles lastAttempt() {
        long last = withRole(Role.UPLOAD).mapToLong(SubmittedFile::order).max().orElse(0);
        return new StudentFiles(
                student,
                name,
                files.stream().filter(file -> file.order() >= last).toList());
    }

    Stream<ArchiveFile> receipts() {
        return withRole(Role.RECEIPT).map(SubmittedFile::file);
    }

    private Stream<SubmittedFile> withRole(Role role) {
        return files.stream().filter(file -> file.role() == role);
    }

    public boolean isLate() {
        return files.stream().anyMatch(SubmittedFile::late);
    }

    /**
     * Returns the files to grade, with zips unpacked. If two have the same name, the later one is kept. Throws
     * {@link InputException} if there is none.
     *
     * @param maxBytes the size limit for one file, in bytes
     * @param notes receives a sentence for each doubt, and for each file that is skipped
     */
    public List<SubmittedFile> uploads(int maxBytes, List<String> notes) {
        notes.addAll(this.notes);
        notes.addAll(doubts);
        Map<String, SubmittedFile> byName = new TreeMap<>();
        NestedZipReader zips = NestedZipReader.unpacking(maxBytes);
        InputException failure = InputException.syntax("No file was handed in.");
        List<SubmittedFile> oldestFirst = new ArrayList<>(files);
        oldestFirst.sort(Comparator.comparingLong(SubmittedFile::order));
        for (SubmittedFile submitted : oldestFirst) {
            try {
                for (ArchiveFile file : contents(submitted, maxBytes, zips)) {
                    if (byName.put(file.name(), new SubmittedFile(student, name, file, submitted.order())) != null) {
                        notes.add("Of two files named " + Messages.quote(file.name()) + ", "
                                + (doubts.isEmpty() ? "the later" : "one") + " was taken.");
                    }
                }
            } catch (InputException exception) {
                failure = exception;
                notes.add(exception.getMessage());
            }
        }
        if (byName.isEmpty()) {
            throw failure;
        }
        return List.copyOf(byName.values());
    }

    private static List<ArchiveFile> contents(SubmittedFile submitted, int maxBytes, NestedZipReader zips) {
        return switch (submitted.role()) {
            case RECEIPT -> List.of();
            case LINK -> throw InputException.syntax("A web address was handed in, and not a file.");
            case PAGE -> {
                String page = new String(submitted.file().read(Math.min(maxBytes, MAX_PAGE_BYTES)), UTF_8);
                yield List.of(ArchiveFile.of(
                        "typed-text", OnlineTextExtractor.of(page).getBytes(UTF_8)));
            }
            case UPLOAD -> zips.expand(submitted.file());
        };
    }

    /** Returns how many bytes the files grow by when their zips are unpacked. */
    double growth(int maxBytes) {
        return NestedZipReader.growthOf(files.stream().map(SubmittedFile::file).toList(), maxBytes);
    }

    /** Returns an upper bound on the size of any file that grading reads. A zip may hold one of the maximum size. */
    public long largestFile(int maxBytes) {
        return files.stream()
                .map(SubmittedFile::file)
                .mapToLong(file -> NestedZipReader.isZip(file) ? maxBytes : Math.min(file.size(), maxBytes))
                .max()
                .orElse(0);
    }
}
