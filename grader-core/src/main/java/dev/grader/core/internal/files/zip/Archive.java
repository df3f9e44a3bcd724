package dev.grader.core.internal.files.zip;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The files of a zip or a folder, without the metadata files that operating systems and git leave behind. */
public final class Archive implements Closeable {
    /** The limit on the total unpacked size of one student's zips. */
    public static final int MAX_NESTED_BYTES = 64 << 20;

    private static final Set<String> IGNORED_NAMES =
            Set.of("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".git", "__pycache__");
    /** The limit on entries, which include folders and ignored files. */
    private static final int MAX_ENTRIES = 200_000;

    private static final int MAX_NESTED_ENTRIES = 50_000;
    private static final int MAX_NESTED_FILES = 2_000;

    private final List<ArchiveFile> members = new ArrayList<>();
    private final Closeable resource;

    private Archive(Closeable resource) {
        this.resource = resource;
    }

    /**
     * Opens a folder or a zip on disk. Files are read on demand, by any number of threads. Throws
     * {@link InputException} if a zip has too many entries.
     */
    public static Archive open(Path path) throws IOException {
        return Files.isDirectory(path) ? folder(path.toRealPath()) : zip(Files.newByteChannel(path), MAX_ENTRIES);
    }

    /** Unpacks one student's zip into memory. Throws {@link InputException} if it is damaged or too large. */
    public static List<ArchiveFile> unpack(byte[] zip) {
        return inflated(list(zip));
    }

    /** Reads the files from {@link #list} into memory. */
    public static List<ArchiveFile> inflated(List<ArchiveFile> members) {
        return members.stream()
                .map(file -> ArchiveFile.of(file.name(), file.read(MAX_NESTED_BYTES), file.time()))
                .toList();
    }

    /** Lists one student's zip. Each file is inflated only when it is read, and nothing needs to be closed. */
    public static List<ArchiveFile> list(byte[] zip) {
        try {
            List<ArchiveFile> members = zip(new SeekableInMemoryByteChannel(zip), MAX_NESTED_ENTRIES)
                    .members();
            requireSmall(members);
            return members;
        } catch (IOException | IllegalArgumentException e) {
            throw InputException.syntax("This zip is damaged and cannot be unpacked.");
        }
    }

    /** Throws {@link InputException} if the files exceed the limits for one student's zips. */
    public static void requireSmall(List<ArchiveFile> members) {
        if (members.size() > MAX_NESTED_FILES || size(members) > MAX_NESTED_BYTES) {
            throw InputException.limit("A student's zip may unpack to " + (MAX_NESTED_BYTES >> 20) + " MiB in "
                    + InputLimits.show(MAX_NESTED_FILES) + " files, and this one has more.");
        }
    }

    /** Returns the total declared size, as a double so that forged sizes cannot overflow it. */
    public static double size(List<ArchiveFile> members) {
        return members.stream().mapToDouble(file -> Math.max(file.size(), 0)).sum();
    }

    /** Returns the top-level folder, with its slash, that contains all of these files, if there is one. */
    public static Optional<String> commonFolder(Collection<String> names) {
        List<String> tops = names.stream()
                .map(name -> name.substring(0, name.indexOf('/') + 1))
                .distinct()
                .toList();
        return tops.size() == 1 && !tops.contains("") ? Optional.of(tops.get(0)) : Optional.empty();
    }

    public static byte[] pack(Map<String, byte[]> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                // A fixed time makes the zip's bytes depend only on the files.
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public List<ArchiveFile> members() {
        return members.stream().sorted(Comparator.comparing(ArchiveFile::name)).toList();
    }

    private static Archive zip(SeekableByteChannel file, int max) throws IOException {
        ZipFile zip;
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(new EntryLimitingChannel(file, max))
                    .get();
        } catch (IOException | RuntimeException e) {
            file.close();
            // Commons Compress reports some damage as a RuntimeException.
            if (e instanceof InputException exception) {
                throw exception;
            }
            throw new IOException(e);
        }
        Archive archive = new Archive(zip);
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory()) {
                ArchiveFile.Content content = entry.isUnixSymlink() ? Archive::link : () -> zip.getInputStream(entry);
                archive.add(new ArchiveFile(name(entry), entry.getSize(), entry.getTime(), entry.getCrc(), content));
            }
        }
        return archive;
    }

    private static Archive folder(Path root) throws IOException {
        Archive archive = new Archive(() -> {});
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes about) {
                ArchiveFile.Content content = about.isRegularFile()
                        ? () -> Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)
                        : Archive::link;
                long time = about.lastModifiedTime().toMillis();
                archive.add(new ArchiveFile(FileNames.relative(root, file), about.size(), time, -1, content));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                archive.add(new ArchiveFile(FileNames.relative(root, file), 0, 0, -1, () -> {
                    throw failure;
                }));
                return FileVisitResult.CONTINUE;
            }
        });
        return archive;
    }

    private static InputStream link() throws IOException {
        throw new IOException("it is a link or a device, and not a file");
    }

    private static String name(ZipArchiveEntry entry) {
        return entry.getNameSource() == ZipArchiveEntry.NameSource.NAME
                ? FileNames.decode(entry.getRawName())
                : entry.getName();
    }

    private void add(ArchiveFile file) {
        List<String> parts = Stream.of(
                        Normalizer.normalize(file.name(), Normalizer.Form.NFC).split("[/\\\\]"))
                .filter(part -> !part.isEmpty() && !part.equals(".") && !part.equals(".."))
                .toList();
        if (!parts.isEmpty()
                && parts.stream().noneMatch(part -> IGNORED_NAMES.contains(part) || part.startsWith("._"))) {
            members.add(file.withName(String.join("/", parts)));
        }
    }

    @Override
    public void close() throws IOException {
        resource.close();
    }
}
