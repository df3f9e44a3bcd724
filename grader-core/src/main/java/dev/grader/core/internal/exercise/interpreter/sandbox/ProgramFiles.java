package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.text.BinaryFileDetector;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The files of a program that was handed in as one source file or as a zip. */
public final class ProgramFiles {
    private static final int MAX_DEPTH = 20;
    private static final int MAX_NAME_LENGTH = 200;

    private ProgramFiles() {}

    /**
     * Returns the files by relative path. A single file gets the name that the commands expect. Throws
     * {@link InputException} for a zip that is damaged or exceeds a limit.
     */
    public static Map<String, byte[]> files(byte[] submission, String expectedName) {
        if (!BinaryFileDetector.isZip(submission)) {
            return Map.of(expectedName, submission);
        }
        Map<String, byte[]> files = unpack(submission);
        while (!files.containsKey(expectedName)
                && Archive.commonFolder(files.keySet()).isPresent()) {
            Map<String, byte[]> inside = new TreeMap<>();
            files.forEach((name, bytes) -> inside.put(name.substring(name.indexOf('/') + 1), bytes));
            files = inside;
        }
        // An LMS or a student often renames the file, so accept the only one that has the right extension.
        String ending = expectedName.substring(Math.max(expectedName.lastIndexOf('.'), 0));
        List<String> alike = files.keySet().stream()
                .filter(name -> name.endsWith(ending) && !name.contains("/"))
                .toList();
        if (!files.containsKey(expectedName)
                && alike.size() == 1
                && files.keySet().stream().noneMatch(name -> name.startsWith(expectedName + "/"))) {
            files.put(expectedName, requireNonNull(files.remove(alike.get(0))));
        }
        return files;
    }

    private static Map<String, byte[]> unpack(byte[] zip) {
        TreeMap<String, byte[]> files = new TreeMap<>();
        Archive.unpack(zip).forEach(file -> files.put(sanitize(file.name()), file.read(Integer.MAX_VALUE)));
        for (String name : files.keySet()) {
            if (!files.subMap(name + "/", name + "0").isEmpty()) {
                throw InputException.syntax("In this zip, " + Messages.quote(name) + " is both a file and a folder.");
            }
        }
        return files;
    }

    /** Replaces the characters that some file systems reject, and checks the path's length. */
    private static String sanitize(String name) {
        List<String> parts = List.of(name.replaceAll("[^\\x20-\\x7e]|:", "_").split("/"));
        if (parts.size() > MAX_DEPTH
                || parts.stream().anyMatch(part -> part.length() > MAX_NAME_LENGTH)
                || name.length() > 10 * MAX_NAME_LENGTH) {
            throw InputException.limit("The name " + Messages.quote(name) + " in this zip is too long.");
        }
        return String.join("/", parts);
    }
}
