package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.files.zip.ArchiveFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/**
 * The folder on the host that holds one student's files, and the input and output of their program. A confined program
 * can read it but not write to it.
 */
final class SessionFolder implements AutoCloseable {
    /** The names in the folder that the shell's scripts use too. */
    static final String SUBMISSION = "submission";

    static final String BUILT = "built.tar";
    static final String INPUT = "program.txt";

    /** What a file in memory takes beyond its content, at most. */
    private static final int PAGE_BYTES = 4_096;

    private final Path parent;
    private final Path path;
    private final Set<String> suppliedNames = new TreeSet<>();
    private long unpackedBytes;
    private int workFolders;

    SessionFolder() throws IOException {
        parent = Files.createTempDirectory("grader-");
        if (Sandbox.isRoot()) {
            // Let the program's user traverse this folder but not list it. The subfolder's name is random.
            Files.setPosixFilePermissions(parent, PosixFilePermissions.fromString("rwx--x--x"));
        }
        path = makeAccessible(
                Files.createDirectory(parent.resolve(UUID.randomUUID().toString())));
        makeAccessible(Files.createDirectory(submission()));
        makeAccessible(Files.createDirectory(supplied()));
        makeAccessible(Files.createFile(input()));
        // A program may open /dev/stdout or /dev/stderr by name, which opens these again as its own user.
        for (Path file : List.of(output(), errors())) {
            makeAccessible(Files.createFile(file)).toFile().setWritable(true, false);
        }
    }

    Path path() {
        return path;
    }

    Path submission() {
        return path.resolve(SUBMISSION);
    }

    /** Returns the folder with the exercise's own files. */
    Path supplied() {
        return path.resolve("supplied");
    }

    Set<String> suppliedNames() {
        return suppliedNames;
    }

    Path input() {
        return path.resolve(INPUT);
    }

    Path output() {
        return path.resolve("stdout");
    }

    Path errors() {
        return path.resolve("stderr");
    }

    /** Returns how much room the program's files need in its working folder. */
    long unpackedBytes() {
        return unpackedBytes;
    }

    /**
     * Writes the files with past times that keep their order, which is all that {@code make} looks at. The exercise's
     * own are the newest.
     */
    void write(List<ArchiveFile> submitted, Map<String, byte[]> own) throws IOException {
        List<Long> times =
                submitted.stream().map(ArchiveFile::time).distinct().sorted().toList();
        Instant newest = Instant.now().minus(Duration.ofHours(1));
        for (ArchiveFile file : submitted) {
            int age = times.size() - Collections.binarySearch(times, file.time());
            write(submission(), file.name(), file.read(Integer.MAX_VALUE), newest.minusSeconds(2L * age));
        }
        for (Map.Entry<String, byte[]> file : own.entrySet()) {
            write(supplied(), file.getKey(), file.getValue(), newest);
            suppliedNames.add(file.getKey());
        }
    }

    private void write(Path folder, String name, byte[] content, Instant time) throws IOException {
        Path file = folder.resolve(name).normalize();
        if (!file.startsWith(folder)) {
            throw new IllegalArgumentException("A name leads out of the folder: " + name);
        }
        Files.createDirectories(file.getParent());
        Files.setLastModifiedTime(Files.write(file, content), FileTime.from(time));
        for (Path part = file; !part.equals(folder); part = requireNonNull(part.getParent())) {
            makeAccessible(part);
        }
        unpackedBytes += content.length + PAGE_BYTES;
    }

    /** Keeps the last run's output, which is a tar archive of what a build made. */
    void keepOutputAsBuilt() throws IOException {
        Path built = Files.copy(output(), path.resolve(BUILT));
        built.toFile().setWritable(false, false);
        built.toFile().setWritable(true, true);
        makeAccessible(built);
        // A file takes 512 bytes of the archive at least, and a page when it is unpacked.
        unpackedBytes = Files.size(built) * (PAGE_BYTES / 512);
    }

    /** Creates a working folder on the host with the exercise's files in it, and removes the one before. */
    Path newWorkFolder() throws IOException {
        remove(path.resolve("run" + workFolders++));
        Path run = makeAccessible(Files.createDirectory(path.resolve("run" + workFolders)));
        Path work = makeAccessible(Files.createDirectory(run.resolve("work")));
        for (String name : suppliedNames) {
            Files.createDirectories(work.resolve(name).getParent());
            Files.copy(supplied().resolve(name), work.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
        return work;
    }

    /** Lets the program's user read it and run it, whatever the umask. */
    private static Path makeAccessible(Path file) {
        file.toFile().setReadable(true, false);
        file.toFile().setExecutable(true, false);
        return file;
    }

    /** Removes what it can. It follows no link. */
    private static void remove(Path file) {
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            for (File inside : Objects.requireNonNullElse(file.toFile().listFiles(), new File[0])) {
                remove(inside.toPath());
            }
        }
        file.toFile().delete();
    }

    @Override
    public void close() {
        remove(parent);
    }
}
