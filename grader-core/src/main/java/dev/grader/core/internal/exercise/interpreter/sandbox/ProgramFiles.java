package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.BinaryFileDetector;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Turns a program as it was handed in, one source file or an archive, into the files of its working folder. */
public final class ProgramFiles {
    private static final int MAX_DEPTH = 20;
    private static final int MAX_NAME_LENGTH = 200;
    private static final int BINARY_SAMPLE = 8_000;
    private static final LocalDateTime FIRST_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?i)(?!CMakeLists\\.txt)(.*\\.(pdf|docx?|odt|pages|rtf|png|jpe?g|md|txt|html?)|README|typed-text)");
    private static final Pattern TAR = Pattern.compile("(?i).*\\.(tar|tgz|tar\\.gz|tar\\.bz2|tbz2?)");
    private static final Pattern SCRIPT = Pattern.compile("(?i)(.*\\.(sh|bash|mk)|(.*/)?(gnu)?makefile)");
    private static final Pattern NO_SOURCE = Pattern.compile("(?s)(7z\u00BC\u00AF|Rar!\u001A|\u00FD7zXZ|%PDF-).*");
    private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

    private final ExpectedFiles expected;
    private TreeMap<String, ArchiveFile> files = new TreeMap<>();

    private ProgramFiles(ExpectedFiles expected) {
        this.expected = expected;
    }

    /** Returns the files with relative paths. Throws {@link InputException} for an archive that cannot be used. */
    public static List<ArchiveFile> of(byte[] submission, ExpectedFiles expected) {
        ProgramFiles program = new ProgramFiles(expected);
        program.read(submission);
        return program.files.values().stream()
                .filter(file -> !expected.isOverridden(file.name()))
                .flatMap(file -> program.prepared(file).stream())
                .toList();
    }

    /**
     * Returns one submission for a student's uploads: a lone file as it is, unless its name matters, and otherwise a
     * zip. Its bytes depend only on the files and on the order of their times.
     */
    public static byte[] pack(List<ArchiveFile> uploads, ExpectedFiles expected, int maxBytes) {
        if (uploads.size() == 1) {
            byte[] lone = uploads.get(0).read(maxBytes);
            String name = uploads.get(0).name();
            if (isArchive(lone) || !expected.keeps(name.substring(name.lastIndexOf('/') + 1))) {
                return lone;
            }
        }
        List<Long> times =
                uploads.stream().map(ArchiveFile::time).distinct().sorted().toList();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (ArchiveFile file : uploads) {
                ZipEntry entry = new ZipEntry(file.name());
                entry.setTimeLocal(FIRST_TIME.plusMinutes(Collections.binarySearch(times, file.time())));
                zip.putNextEntry(entry);
                zip.write(file.read(maxBytes));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static boolean isArchive(byte[] bytes) {
        return BinaryFileDetector.isZip(bytes) || TarArchive.matches(bytes) || isNoSource(bytes);
    }

    private static boolean isNoSource(byte[] bytes) {
        return NO_SOURCE
                .matcher(new String(bytes, 0, Math.min(bytes.length, 8), ISO_8859_1))
                .matches();
    }

    private void read(byte[] submission) {
        if (isNoSource(submission)) {
            throw InputException.syntax(
                    "This is " + (submission[0] == '%' ? "a PDF" : "an archive that cannot be unpacked here")
                            + ". Hand in your source file, or a zip or a .tar.gz of your files.");
        }
        if (isArchive(submission)) {
            add("", BinaryFileDetector.isZip(submission) ? Archive.list(submission) : TarArchive.unpack(submission));
        }
        // A jar is a zip too, but it is the program itself.
        if (!isArchive(submission) || (expected.main().endsWith(".jar") && files.containsKey("META-INF/MANIFEST.MF"))) {
            files = new TreeMap<>(Map.of(expected.main(), ArchiveFile.of(expected.main(), submission)));
            return;
        }
        for (String name :
                files.keySet().stream().anyMatch(this::isExpectedSomewhere) ? List.<String>of() : names(TAR)) {
            byte[] tar = requireNonNull(files.remove(name)).read(Archive.MAX_NESTED_BYTES);
            add(
                    name.substring(0, name.lastIndexOf('/') + 1),
                    TarArchive.matches(tar) ? TarArchive.unpack(tar) : List.of());
        }
        for (Optional<String> inner = innerRoot(); inner.isPresent(); inner = innerRoot()) {
            enter(inner.get());
        }
        renameToMain();
    }

    private void add(String folder, List<ArchiveFile> members) {
        for (ArchiveFile member : members) {
            String name = sanitize(folder + member.name());
            files.put(name, member.withName(name));
        }
        Archive.requireSmall(List.copyOf(files.values()));
        for (String name : files.keySet()) {
            if (hasFolder(name)) {
                throw InputException.syntax("In this zip, " + Messages.quote(name) + " is both a file and a folder.");
            }
        }
    }

    private List<String> names(Pattern pattern) {
        return files.keySet().stream().filter(pattern.asMatchPredicate()).toList();
    }

    private boolean hasFolder(String name) {
        return !files.subMap(name + "/", name + "0").isEmpty();
    }

    private boolean isExpectedSomewhere(String path) {
        return expected.sources().stream().anyMatch(source -> ("/" + path).endsWith("/" + source));
    }

    /** Returns the subfolder, with its slash, that holds the program, unless this folder does. */
    private Optional<String> innerRoot() {
        List<String> code = files.keySet().stream()
                .filter(name -> name.contains("/") || !DOCUMENT.matcher(name).matches())
                .toList();
        Optional<String> only = Archive.commonFolder(code);
        // A word such as `interpret` in the command may name a folder by chance, so a folder counts only if the file
        // that is looked for is not in it.
        boolean isRoot = expected.sources().stream()
                .anyMatch(source -> files.containsKey(source)
                        || (hasFolder(source.replaceFirst("/$", ""))
                                && !files.containsKey(source + "/" + expected.main())));
        if (isRoot || (only.isEmpty() && likeMain().size() == 1 && !files.containsKey(expected.main()))) {
            return Optional.empty();
        }
        return only.or(() -> code.stream()
                .filter(name -> name.contains("/") && isExpectedSomewhere(name))
                .min(Comparator.comparingLong((String name) ->
                                name.chars().filter(c -> c == '/').count())
                        .thenComparingLong(
                                name -> -requireNonNull(files.get(name)).time()))
                .map(name -> name.substring(0, name.indexOf('/') + 1)));
    }

    private void enter(String folder) {
        TreeMap<String, ArchiveFile> inside = new TreeMap<>();
        files.forEach((name, file) -> {
            if (name.startsWith(folder)) {
                inside.put(name.substring(folder.length()), file.withName(name.substring(folder.length())));
            }
        });
        files = inside;
    }

    /** Returns the files at the top that have the ending of the main one. */
    private List<String> likeMain() {
        String ending = expected.main().substring(Math.max(expected.main().lastIndexOf('.'), 0));
        return files.keySet().stream()
                .filter(name -> name.endsWith(ending) && !name.contains("/"))
                .filter(name ->
                        !expected.isOverridden(name) && !expected.sources().contains(name))
                .toList();
    }

    /** An LMS or a student often renames the main file, so accept the only one that has the right ending. */
    private void renameToMain() {
        String main = expected.main();
        List<String> alike = likeMain();
        if (!files.containsKey(main) && alike.size() == 1 && !hasFolder(main)) {
            files.put(main, requireNonNull(files.remove(alike.get(0))).withName(main));
        }
    }

    /** Gives a script Unix line ends, and makes sure that a build does not take an old product for up to date. */
    private Optional<ArchiveFile> prepared(ArchiveFile file) {
        byte[] bytes = file.read(Integer.MAX_VALUE);
        String head = new String(bytes, 0, Math.min(bytes.length, BINARY_SAMPLE), ISO_8859_1);
        boolean binary = head.indexOf(0) >= 0;
        boolean product = expected.products().contains(file.name());
        if (binary && product && files.size() > 1) {
            return Optional.empty();
        }
        boolean script = head.startsWith("#!")
                || head.startsWith(BYTE_ORDER_MARK + "#!")
                || SCRIPT.matcher(file.name()).matches()
                || expected.sources().contains(file.name());
        String text = script && !binary ? new String(bytes, ISO_8859_1) : "\0";
        if (text.indexOf(0) < 0) {
            bytes = text.replaceFirst("^" + BYTE_ORDER_MARK, "")
                    .replace("\r\n", "\n")
                    .getBytes(ISO_8859_1);
        }
        // An object file may be newer than its source and still be for another machine, so it is made the oldest.
        return Optional.of(ArchiveFile.of(file.name(), bytes, binary || product ? Long.MIN_VALUE : file.time()));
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
