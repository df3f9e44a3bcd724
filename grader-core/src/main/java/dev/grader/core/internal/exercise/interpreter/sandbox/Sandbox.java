package dev.grader.core.internal.exercise.interpreter.sandbox;

import dev.grader.core.GraderException;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs students' programs inside bubblewrap, or on explicit request with no isolation. Thread-safe. */
public final class Sandbox {
    private static final String SETUP_ADVICE =
            " Install bubblewrap 0.8 or later and util-linux (apt-get install bubblewrap), and allow"
                    + " unprivileged user namespaces. The command line's --unsandboxed runs programs that you trust without it.";

    private final @Nullable Bubblewrap bubblewrap;

    private Sandbox(@Nullable Bubblewrap bubblewrap) {
        this.bubblewrap = bubblewrap;
    }

    /**
     * Returns a sandbox after testing it. If it does not work here, throws {@link GraderException} with setup advice.
     */
    public static Sandbox confined() {
        String why;
        try {
            Sandbox sandbox = new Sandbox(new Bubblewrap());
            try (SandboxSession session = sandbox.open(Map.of())) {
                ProcessResult result = session.run("echo works", "", new ResourceLimits(Duration.ofSeconds(10), 64));
                if (result.succeeded() && result.output().strip().equals("works")) {
                    return sandbox;
                }
                why = result.errors() + result.exceededLimit();
            }
        } catch (UncheckedIOException e) {
            why = String.valueOf(e.getMessage()).replaceAll("^\\S+Exception: | \\(in directory [^)]*\\)", "");
        }
        throw new GraderException("Students' programs cannot be run here, as no sandbox works: "
                + Messages.visible(Messages.shorten(why.strip(), 200)) + "." + SETUP_ADVICE);
    }

    /** No confinement: programs run as the user, with only the limits on time, memory and output. */
    public static Sandbox none() {
        return new Sandbox(null);
    }

    /** Writes one submission to a temporary folder. Its paths must be relative, as {@link ProgramFiles} makes them. */
    public SandboxSession open(Map<String, byte[]> files) {
        try {
            Path home = Files.createTempDirectory("grader-");
            SandboxSession session = new SandboxSession(bubblewrap, home);
            if (bubblewrap != null && Bubblewrap.isRoot()) {
                // Let the sandbox's user traverse this folder but not list it. The subfolder's name is random.
                Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx--x--x"));
            }
            session.writeFiles(files);
            return session;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
