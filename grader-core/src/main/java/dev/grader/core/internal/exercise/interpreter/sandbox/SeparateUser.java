package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * Runs a program under a user id that nobody else has. This needs only root, and so works in a container that allows no
 * namespaces. The program can still use the network, and read whatever every user may read.
 */
final class SeparateUser implements Isolation {
    /** The group that all these users are in. Neither Debian, Red Hat nor systemd hands out ids in this range. */
    private static final int DENIED_GROUP = 60_600;

    private static final int USERS = 500;
    private static final String SHARED_FOLDERS = "/tmp /var/tmp /dev/shm /run/lock";

    private final int id;
    /** A file whose existence tells other graders on this machine that the id is taken. */
    private final Path reservation;

    private SeparateUser(int id, Path reservation) {
        this.id = id;
        this.reservation = reservation;
    }

    /** Picks an id that has no account, no process and no reservation. */
    static SeparateUser reserve() throws IOException {
        String accounts = Files.readString(Path.of("/etc/passwd"), ISO_8859_1);
        int first = ThreadLocalRandom.current().nextInt(USERS);
        for (int i = 0; i < USERS; i++) {
            int id = DENIED_GROUP + 1 + (first + i) % USERS;
            Path reservation = Path.of("/run/grader-user-" + id);
            if (!accounts.contains(":" + id + ":")
                    && processesOf(id).isEmpty()
                    && reservation.toFile().createNewFile()) {
                return new SeparateUser(id, reservation);
            }
        }
        throw new IOException("all the user ids of /run/grader-user-* are taken");
    }

    /**
     * Closes a file or folder to these users, and to nobody else: the kernel gives a member of a file's group the
     * group's permissions, even if everyone else has more. A group that may write is kept, and all others are shut out.
     */
    static void deny(Path path) throws IOException {
        int mode = (Integer) Files.getAttribute(path, "unix:mode") & 07777;
        int group = (Integer) Files.getAttribute(path, "unix:gid");
        boolean closed = (mode & (group == DENIED_GROUP ? 070 : 007)) == 0;
        if (!closed && group != 0 && (mode & 020) != 0) {
            Files.setAttribute(path, "unix:mode", mode & ~007);
        } else if (!closed) {
            Files.setAttribute(path, "unix:gid", DENIED_GROUP);
            Files.setAttribute(path, "unix:mode", mode & ~070);
        }
    }

    @Override
    public Launch prepare(SessionFolder folder, ResourceLimits limits) throws IOException {
        // Only this user may enter, and not the programs of other students that run at the same time.
        Files.setAttribute(folder.path(), "unix:gid", id);
        Files.setAttribute(folder.path(), "unix:mode", 0750);
        Path work = folder.newWorkFolder();
        try (Stream<Path> all = Files.walk(work)) {
            // In a sticky folder a file can be replaced only by its owner, and the exercise's files are root's.
            for (Path inside : all.filter(Files::isDirectory).toList()) {
                Files.setAttribute(inside, "unix:mode", 01777);
            }
        }
        Path home = Files.createDirectory(work.resolveSibling("home"));
        Files.setAttribute(home, "unix:uid", id);
        List<String> command = new ArrayList<>(asUser());
        command.addAll(Isolation.limited(limits, home.toString()));
        return new Launch(command, folder.path().toString(), work.toString(), true);
    }

    /** Includes the processes that have left their parent. */
    @Override
    public List<ProcessHandle> processes(Process shell) {
        return processesOf(id);
    }

    @Override
    public long bytesInMemoryFiles(List<ProcessHandle> processes) {
        Map<Object, Long> files = new HashMap<>();
        addOwnFiles(new File("/dev/shm"), false, files);
        processes.forEach(process -> addOwnFiles(new File("/proc/" + process.pid() + "/fd"), true, files));
        return files.values().stream().mapToLong(Long::longValue).sum() + systemVBytes();
    }

    @Override
    public void cleanUp(SessionFolder folder) throws IOException {
        // This runs as the user, so it can end and remove only what is theirs.
        List<String> command = new ArrayList<>(asUser());
        command.addAll(List.of(
                "sh",
                "-c",
                "kill -9 -1; ipcrm --all; find " + SHARED_FOLDERS + " -maxdepth 1 -user " + id
                        + " -exec chmod -R u+rwx {} + -exec rm -rf {} +"));
        new ProcessBuilder(command)
                .directory(new File("/"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .onExit()
                .join();
    }

    @Override
    public void release() throws IOException {
        Files.deleteIfExists(reservation);
    }

    private List<String> asUser() {
        return List.of("setpriv", "--reuid=" + id, "--regid=" + id, "--groups=" + DENIED_GROUP, "--no-new-privs");
    }

    private static List<ProcessHandle> processesOf(int user) {
        return ProcessHandle.allProcesses()
                .filter(process -> ResourceMonitor.status(process).contains("\nUid:\t" + user + "\t"))
                .toList();
    }

    /** Adds the sizes of this user's files in a folder, or of the memfd files among a folder of descriptors. */
    private void addOwnFiles(File folder, boolean descriptors, Map<Object, Long> sizes) {
        for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
            try {
                Map<String, Object> about = Files.readAttributes(file.toPath(), "unix:uid,fileKey,size");
                if (Objects.equals(about.get("uid"), id)
                        && (!descriptors
                                || Files.readSymbolicLink(file.toPath())
                                        .toString()
                                        .startsWith("/memfd:"))) {
                    sizes.put(requireNonNull(about.get("fileKey")), (Long) requireNonNull(about.get("size")));
                }
            } catch (IOException ignored) {
                // It was closed or removed a moment ago.
            }
        }
    }

    private long systemVBytes() {
        // The columns are: key, shmid, perms, size, cpid, lpid, nattch, uid, gid, cuid and more.
        try (Stream<String> segments = Files.lines(Path.of("/proc/sysvipc/shm"))) {
            return segments.map(line -> line.strip().split(" +", -1))
                    .filter(columns -> columns.length > 9 && columns[9].equals(Integer.toString(id)))
                    .mapToLong(columns -> Long.parseLong(columns[3]))
                    .sum();
        } catch (IOException noSystemV) {
            return 0;
        }
    }
}
