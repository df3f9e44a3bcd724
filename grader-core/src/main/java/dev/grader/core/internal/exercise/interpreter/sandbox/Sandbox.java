package dev.grader.core.internal.exercise.interpreter.sandbox;

import dev.grader.core.GraderException;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs students' programs inside bubblewrap, as a separate user, or on request with no isolation. Thread-safe. */
public final class Sandbox {
    private static final String SETUP_ADVICE =
            " Install bubblewrap 0.8 or later and util-linux (apt-get install bubblewrap), and allow"
                    + " unprivileged user namespaces. The command line's --unsandboxed runs programs that you trust without it.";
    private static final ResourceLimits TRIAL = new ResourceLimits(Duration.ofSeconds(10), 64);
    /** Programs need what is in these folders, so they are never hidden whole. */
    private static final List<String> NEEDED =
            List.of("/usr/local/bin", "/usr/local/lib", "/usr/bin", "/usr/lib", "/usr/share", "/etc", "/dev", "/tmp");

    private interface IsolationFactory {
        Isolation create() throws IOException;
    }

    private final IsolationFactory isolation;

    private Sandbox(IsolationFactory isolation) {
        this.isolation = isolation;
    }

    /**
     * Returns bubblewrap after testing it. If it does not work here, throws {@link GraderException} with setup advice.
     *
     * @param secrets files and folders that programs must not reach
     */
    public static Sandbox confined(List<Path> secrets) {
        List<Path> hidden = hideable(secrets);
        return new Sandbox(() -> new Bubblewrap(hidden)).tested(List.of());
    }

    /** Returns a sandbox that runs each student as a user of their own, after closing the secrets to those users. */
    public static Sandbox separateUser(List<Path> secrets) {
        List<Path> hidden = hideable(secrets);
        for (Path path : hidden) {
            try {
                SeparateUser.deny(path);
            } catch (IOException e) {
                throw reachable(path.toString());
            }
        }
        return new Sandbox(SeparateUser::reserve).tested(hidden);
    }

    /** No confinement: programs run as the user, with only the limits on time, memory and output. */
    public static Sandbox none() {
        return new Sandbox(NoIsolation::new);
    }

    public static boolean isRoot() {
        try {
            return Integer.valueOf(0).equals(Files.getAttribute(Path.of("/proc/self"), "unix:uid"));
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    /** Returns the jar or folder of the grader's own classes, with which a program could compute the outcomes. */
    public static List<Path> graderCode() {
        CodeSource source = Sandbox.class.getProtectionDomain().getCodeSource();
        try {
            return source == null || !source.getLocation().getProtocol().equals("file")
                    ? List.of()
                    : List.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException e) {
            return List.of();
        }
    }

    /**
     * Writes one submission to a temporary folder. All paths must be relative, as {@link ProgramFiles} makes them.
     *
     * @param supplied the exercise's own files, which the program can read but not replace
     */
    public SandboxSession open(List<ArchiveFile> submitted, Map<String, byte[]> supplied) {
        try {
            SessionFolder folder = new SessionFolder();
            try {
                folder.write(submitted, supplied);
                return new SandboxSession(isolation.create(), folder);
            } catch (IOException | RuntimeException e) {
                folder.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks that a program runs, and that it can neither read nor write these paths. */
    private Sandbox tested(List<Path> closed) {
        String script = closed.stream()
                .map(path -> ShellCommands.quote(path.toString()))
                .map(path -> "if [ -r %s ] || [ -w %s ]; then echo %s; exit; fi\n".formatted(path, path, path))
                .collect(Collectors.joining("", "", "echo works"));
        String why;
        try (SandboxSession session = open(List.of(), Map.of())) {
            ProcessResult result = session.run(script, "", TRIAL);
            if (result.succeeded() && result.output().strip().equals("works")) {
                return this;
            }
            if (result.succeeded()) {
                throw reachable(result.output().strip());
            }
            why = result.errors() + result.exceededLimit();
        } catch (UncheckedIOException e) {
            why = String.valueOf(e.getMessage())
                    .replaceAll("^\\S+Exception: | \\(in directory [^)]*\\)|^\\S+: 1: exec: ", "");
        }
        throw MissingToolException.withMessage("Students' programs cannot be run here, as no sandbox works: "
                + Messages.visible(Messages.shorten(why.strip(), 200)) + "." + SETUP_ADVICE);
    }

    private static GraderException reachable(String path) {
        return new GraderException("Students' programs cannot be run here: there is no bubblewrap, and " + path
                + " cannot be closed to other users. Move it into a folder that only root may enter (chmod 700).");
    }

    /** Returns the real paths of those that exist, without any folder that holds something which programs need. */
    private static List<Path> hideable(List<Path> secrets) {
        List<Path> needed = new ArrayList<>(NEEDED.stream().map(Path::of).toList());
        needed.add(Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath());
        List<Path> real = new ArrayList<>();
        for (Path secret : secrets) {
            try {
                Path path = secret.toRealPath();
                if (needed.stream().noneMatch(folder -> folder.startsWith(path))) {
                    real.add(path);
                }
            } catch (IOException ignored) {
                // What is not there needs no hiding.
            }
        }
        return real.stream()
                .distinct()
                .filter(path -> real.stream().noneMatch(outer -> !outer.equals(path) && path.startsWith(outer)))
                .toList();
    }
}
