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

/** Where students' programs run: confined by bubblewrap, or on explicit request not at all. Safe to share. */
public final class Sandbox {
    private static final String HOW =
            " Install bubblewrap 0.8 or later and util-linux (apt-get install bubblewrap), and allow"
                    + " unprivileged user namespaces. The command line's --unsandboxed runs programs that you trust without it.";

    private final @Nullable Bubblewrap bubblewrap;

    private Sandbox(@Nullable Bubblewrap bubblewrap) {
        this.bubblewrap = bubblewrap;
    }

    /** A sandbox that has been seen to work here. Where none does, a {@link GraderException} says how to get one. */
    public static Sandbox confined() {
        String why;
        try {
            Sandbox sandbox = new Sandbox(new Bubblewrap());
            try (SandboxSession session = sandbox.open(Map.of())) {
                ProcessResult result = session.run("echo works", "", new ResourceLimits(Duration.ofSeconds(10), 64));
                if (result.isClean() && result.output().strip().equals("works")) {
                    return sandbox;
                }
                why = result.errors() + result.stopped();
            }
        } catch (UncheckedIOException e) {
            why = String.valueOf(e.getMessage()).replaceAll("^\\S+Exception: | \\(in directory [^)]*\\)", "");
        }
        throw new GraderException("Students' programs cannot be run here, as no sandbox works: "
                + Messages.visible(Messages.shorten(why.strip(), 200)) + "." + HOW);
    }

    /** No confinement: programs run as the user, with only the limits on time, memory and output. */
    public static Sandbox none() {
        return new Sandbox(null);
    }

    /** A place for one submission. Its names must be relative and lead nowhere else, as {@link ProgramFiles}'s are. */
    public SandboxSession open(Map<String, byte[]> files) {
        try {
            Path home = Files.createTempDirectory("grader-");
            SandboxSession session = new SandboxSession(bubblewrap, home);
            if (bubblewrap != null && Bubblewrap.isRoot()) {
                // The sandbox's user must get through to a folder whose name nobody else can list or guess.
                Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx--x--x"));
            }
            session.fill(files);
            return session;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
