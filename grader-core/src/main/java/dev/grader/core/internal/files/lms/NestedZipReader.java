package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Opens the zips that one student made, and those inside them, and holds them all to one student's limits. */
final class NestedZipReader {
    private static final int NESTING = 3;

    private final int largest;
    private final boolean inflating;
    private final List<ArchiveFile> found = new ArrayList<>();
    private double growth;

    private NestedZipReader(int largest, boolean inflating) {
        this.largest = largest;
        this.inflating = inflating;
    }

    /** {@code largest} is the most bytes that a zip may have. */
    static NestedZipReader unpacking(int largest) {
        return new NestedZipReader(largest, true);
    }

    /**
     * How many bytes more these files have once they are unpacked. Only zips are inflated to find that out. What is past
     * the student's own limits is never unpacked, and so adds nothing.
     */
    static double growthOf(List<ArchiveFile> files, int largest) {
        // A zip that is larger than all that it may hold cannot grow, and so is not read.
        NestedZipReader zips = new NestedZipReader(Math.min(largest, Archive.NESTED_BYTES), false);
        for (ArchiveFile file : files) {
            try {
                zips.expand(file);
            } catch (InputException ignored) {
                // The student is told of it when graded, and the other files still count.
            }
        }
        return zips.growth;
    }

    static boolean isZip(ArchiveFile file) {
        return file.name().toLowerCase(Locale.ROOT).endsWith(".zip");
    }

    /** The file itself, or if it is a zip, the files in it. */
    List<ArchiveFile> expand(ArchiveFile file) {
        return expand(file, 0);
    }

    private List<ArchiveFile> expand(ArchiveFile file, int depth) {
        if (!isZip(file)) {
            return List.of(file);
        }
        if (depth == NESTING) {
            throw InputException.limit(
                    "Zips may lie " + NESTING + " deep, and " + Messages.quote(file.name()) + " lies deeper.");
        }
        // Past the limit, no further zip is even opened.
        Archive.requireSmall(found);
        byte[] bytes = file.read(largest);
        List<ArchiveFile> inside;
        try {
            inside = Archive.list(bytes);
        } catch (InputException exception) {
            throw exception.reworded("This zip", Messages.quote(file.name()));
        }
        found.addAll(inside);
        Archive.requireSmall(found);
        growth += Math.max(Archive.size(inside) - bytes.length, 0);
        String folder = file.name().substring(0, file.name().lastIndexOf('/') + 1);
        return (inflating ? Archive.inflated(inside) : inside)
                .stream()
                        .flatMap(member -> expand(member.named(folder + member.name()), depth + 1).stream())
                        .toList();
    }
}
