package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Unpacks one student's zips, including zips inside them, and applies one size limit to their total. */
final class NestedZipReader {
    private static final int MAX_DEPTH = 3;

    private final int maxBytes;
    private final boolean inflating;
    private final List<ArchiveFile> found = new ArrayList<>();
    private double growth;

    private NestedZipReader(int maxBytes, boolean inflating) {
        this.maxBytes = maxBytes;
        this.inflating = inflating;
    }

    /** Returns a reader that unpacks into memory. {@code maxBytes} is the size limit for one zip. */
    static NestedZipReader unpacking(int maxBytes) {
        return new NestedZipReader(maxBytes, true);
    }

    /**
     * Returns how many bytes the files grow by when unpacked, inflating only the nested zips to find out. Anything over
     * the student's limits is never unpacked, and so adds nothing.
     */
    static double growthOf(List<ArchiveFile> files, int maxBytes) {
        // A zip that is already larger than the limit on its contents cannot grow, so it is not read.
        NestedZipReader zips = new NestedZipReader(Math.min(maxBytes, Archive.MAX_NESTED_BYTES), false);
        for (ArchiveFile file : files) {
            try {
                zips.expand(file);
            } catch (InputException ignored) {
                // Grading reports this to the student later. Their other files still count.
            }
        }
        return zips.growth;
    }

    static boolean isZip(ArchiveFile file) {
        return file.name().toLowerCase(Locale.ROOT).endsWith(".zip");
    }

    /** Returns the files in a zip, or the file itself if it is not a zip. */
    List<ArchiveFile> expand(ArchiveFile file) {
        return expand(file, 0);
    }

    private List<ArchiveFile> expand(ArchiveFile file, int depth) {
        if (!isZip(file)) {
            return List.of(file);
        }
        if (depth == MAX_DEPTH) {
            throw InputException.limit(
                    "Zips may lie " + MAX_DEPTH + " deep, and " + Messages.quote(file.name()) + " lies deeper.");
        }
        // Check first, so that no further zip is opened once the limit is exceeded.
        Archive.requireSmall(found);
        byte[] bytes = file.read(maxBytes);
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
                        .flatMap(member -> expand(member.withName(folder + member.name()), depth + 1).stream())
                        .toList();
    }
}
