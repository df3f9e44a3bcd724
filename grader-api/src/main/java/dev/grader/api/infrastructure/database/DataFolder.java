package dev.grader.api.infrastructure.database;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.regex.Pattern;

/**
 * The embedded server's files, locked by one instance at a time. They are in a subfolder that only its owner can enter,
 * because the folder that the user names may be shared, and the library makes its own folder world-writable.
 */
final class DataFolder implements AutoCloseable {
    /** PostgreSQL's programs pass paths to each other through a shell, in double quotes. */
    private static final Pattern SPECIAL_IN_QUOTES = Pattern.compile("[\"$`\\n]");

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static DataFolder lock(Path folder) {
        if (SPECIAL_IN_QUOTES.matcher(folder.toString()).find()) {
            throw new DataFolderException("the data folder's path may not hold \", $ or `, but it is " + folder);
        }
        try {
            Path root = Files.createDirectories(rootIn(folder)).toRealPath();
            restrict(root, "rwx------");
            FileChannel lock = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
            if (!acquire(lock)) {
                lock.close();
                throw new DataFolderException("the data folder " + folder
                        + " is in use by another grader; stop that one, or choose another folder with --data");
            }
            return new DataFolder(root, lock);
        } catch (IOException e) {
            throw new DataFolderException("cannot write to the data folder " + folder + ": " + reason(e), e);
        }
    }

    static Path passwordFile(Path folder) {
        return rootIn(folder).resolve("pgpass");
    }

    static Path rootIn(Path folder) {
        return folder.resolve("postgres");
    }

    Path cluster() {
        return root.resolve("data");
    }

    Path programs() {
        return root.resolve("programs");
    }

    Path log() {
        return root.resolve("log");
    }

    /**
     * If there is no cluster yet, writes a marker that one is being created. A cluster that an interrupted first start
     * left incomplete would never open, so it is moved aside. No cluster is ever deleted.
     */
    void beginCluster() throws IOException {
        if (Files.exists(unfinishedMarker()) && Files.exists(cluster())) {
            Files.move(cluster(), root.resolve("unfinished-" + Instant.now().toEpochMilli()));
        }
        if (!Files.exists(cluster())) {
            Files.writeString(unfinishedMarker(), "");
        }
    }

    /** Removes the marker, and flushes that to disk before the cluster holds any data. */
    void finishCluster() throws IOException {
        if (Files.deleteIfExists(unfinishedMarker()) && isPosix(root)) {
            try (FileChannel directory = FileChannel.open(root)) {
                directory.force(true);
            }
        }
    }

    /** Writes the port and password to a pgpass file, which the folder's owner can use with psql and pg_dump. */
    void writePasswordFile(int port, String user, String password) throws IOException {
        Path file =
                Files.writeString(root.resolve("pgpass"), "127.0.0.1:" + port + ":*:" + user + ":" + password + "\n");
        restrict(file, "rw-------");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private Path unfinishedMarker() {
        return root.resolve("unfinished");
    }

    private static boolean acquire(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    private static void restrict(Path path, String permissions) throws IOException {
        if (isPosix(path)) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException file) {
            return file.getFile() + " is not a folder";
        }
        return String.valueOf(failure.getMessage());
    }
}
