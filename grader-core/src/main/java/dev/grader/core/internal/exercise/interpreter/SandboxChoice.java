package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.GraderException;
import dev.grader.core.GradingOption;
import dev.grader.core.internal.exercise.interpreter.sandbox.Sandbox;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the sandbox for one exercise by the grading options, and tests each kind once. Thread-safe. */
final class SandboxChoice {
    private final Set<Path> secrets = new LinkedHashSet<>(Sandbox.graderCode());
    private @Nullable Sandbox bubblewrap;
    private @Nullable Sandbox separateUser;

    /** {@code secrets} are the paths that programs must not reach, beside the grader's own code. */
    SandboxChoice(List<Path> secrets) {
        this.secrets.addAll(secrets);
    }

    synchronized void hide(List<Path> more) {
        if (secrets.addAll(more)) {
            bubblewrap = null;
            separateUser = null;
        }
    }

    /** Returns true if {@link #of} has had to do without bubblewrap. */
    synchronized boolean usesSeparateUser() {
        return separateUser != null;
    }

    synchronized Sandbox of(Set<GradingOption> options) {
        if (options.contains(GradingOption.UNSANDBOXED)) {
            return Sandbox.none();
        }
        boolean mayDoWithout = options.contains(GradingOption.SEPARATE_USER) && Sandbox.isRoot();
        if (mayDoWithout && separateUser != null) {
            return separateUser;
        }
        try {
            bubblewrap = bubblewrap == null ? Sandbox.confined(List.copyOf(secrets)) : bubblewrap;
            return bubblewrap;
        } catch (GraderException noBubblewrap) {
            if (!mayDoWithout) {
                throw noBubblewrap;
            }
            separateUser = Sandbox.separateUser(List.copyOf(secrets));
            return separateUser;
        }
    }
}
