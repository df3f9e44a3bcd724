package dev.grader.core.internal.files.lms;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All that one student handed in. */
public final class StudentFiles {

    private static final int LARGEST_PAGE = 1 << 20;

    /** A file, and what its name says. */
    record Part(ParsedFileName parsedName, ArchiveFile member) {}

    /**
     * A file as the student knows it.
     *
     * @param member the file, under the student's name for it
     * @param order greater for a later upload
     */
    public record Upload(ArchiveFile member, long order) {}

    private final String student;
    private final String name;
    private final List<Part> parts;

    StudentFiles(String student, String name, List<Part> parts) {
        this.student = student;
        this.name = name;
        this.parts = new ArrayList<>(parts);
    }

    /** One student's files, with no LMS's names on them. */
    public static StudentFiles of(String student, List<ArchiveFile> members) {
        StudentFiles files = new StudentFiles(student, "", List.of());
        members.forEach(file ->
                files.add(new ParsedFileName(student, "", file.name(), 0, false, ParsedFileName.Role.UPLOAD), file));
        return files;
    }

    void add(ParsedFileName parsedName, ArchiveFile file) {
        parts.add(new Part(parsedName, file));
    }

    StudentFiles as(String otherStudent, String otherName) {
        return new StudentFiles(otherStudent, otherName, parts);
    }

    /** The last that has a file. */
    StudentFiles lastAttempt() {
        long last = parts.stream()
                .map(Part::parsedName)
                .filter(parsedName -> parsedName.role() == ParsedFileName.Role.UPLOAD)
                .mapToLong(ParsedFileName::order)
                .max()
                .orElse(0);
        return new StudentFiles(
                student,
                name,
                parts.stream().filter(part -> part.parsedName().order() >= last).toList());
    }

    Stream<ArchiveFile> receipts() {
        return parts.stream()
                .filter(part -> part.parsedName().role() == ParsedFileName.Role.RECEIPT)
                .map(Part::member);
    }

    public String student() {
        return student;
    }

    public String name() {
        return name;
    }

    public boolean isLate() {
        return parts.stream().anyMatch(part -> part.parsedName().late());
    }

    /**
     * The files, with zips unpacked, and of two with one name the later. There is at least one, or else a {@link InputException}.
     *
     * @param largest the most bytes that a file may have
     * @param notes gets a sentence for whatever is passed over
     */
    public List<Upload> uploads(int largest, List<String> notes) {
        Map<String, Upload> byName = new TreeMap<>();
        NestedZipReader zips = NestedZipReader.unpacking(largest);
        InputException trouble = InputException.syntax("No file was handed in.");
        for (Part part : parts.stream()
                .sorted(Comparator.comparingLong(each -> each.parsedName().order()))
                .toList()) {
            try {
                for (ArchiveFile file : files(part, largest, zips)) {
                    if (byName.put(
                                    file.name(),
                                    new Upload(file, part.parsedName().order()))
                            != null) {
                        notes.add("Of two files named " + Messages.quote(file.name()) + ", the later was taken.");
                    }
                }
            } catch (InputException exception) {
                trouble = exception;
                notes.add(exception.getMessage());
            }
        }
        if (byName.isEmpty()) {
            throw trouble;
        }
        return List.copyOf(byName.values());
    }

    private static List<ArchiveFile> files(Part part, int largest, NestedZipReader zips) {
        ArchiveFile file = part.member().named(part.parsedName().file());
        return switch (part.parsedName().role()) {
            case RECEIPT -> List.of();
            case LINK -> throw InputException.syntax("A web address was handed in, and not a file.");
            case PAGE ->
                List.of(ArchiveFile.of(
                        "typed-text",
                        OnlineTextExtractor.of(new String(file.read(Math.min(largest, LARGEST_PAGE)), UTF_8))
                                .getBytes(UTF_8)));
            case UPLOAD -> zips.expand(file);
        };
    }

    /** How many bytes more the files have once their zips are unpacked. */
    double growth(int largest) {
        return NestedZipReader.growthOf(members(), largest);
    }

    /** No file that is read has more bytes. A zip may hold one of any size up to {@code largest}. */
    public long largestFile(int largest) {
        return members().stream()
                .mapToLong(file -> NestedZipReader.isZip(file) ? largest : Math.min(file.size(), largest))
                .max()
                .orElse(0);
    }

    private List<ArchiveFile> members() {
        return parts.stream()
                .map(part -> part.member().named(part.parsedName().file()))
                .toList();
    }
}
