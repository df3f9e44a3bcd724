package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.loader.RuleFileException;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.TermText;
import dev.grader.core.internal.text.Utf8;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A language's official rules, against which derivations are checked.
 *
 * <pre>{@code
 * Report report = Semantics.bundled("calc").check("7 => 7 by Num {}", "7 => ?");
 * }</pre>
 *
 * <p>The language is data: a rule file gives its grammar and its rules, and one engine does the rest. Each step is
 * judged alone by a small kernel, and only the steps that it refuses are then explained. Work on a submission is
 * limited in steps rather than seconds, so the same bytes get the same report on every machine.
 *
 * <p>An instance is immutable and safe to share between threads. Loading one takes some milliseconds, so keep it.
 */
public final class Semantics {
    private final RuleSystem system;
    private final DerivationChecker checker;

    Semantics(RuleSystem system) {
        this.system = system;
        this.checker = new DerivationChecker(system);
    }

    /**
     * A system that ships with the library, such as {@code calc} or {@code copl/EvalML3}. The name is never a path.
     *
     * @throws GraderException if there is none of this name
     */
    public static Semantics bundled(String name) {
        try {
            return new Semantics(SystemLoader.named(name, RuleFileResolver.bundled()));
        } catch (RuleFileException exception) {
            throw new GraderException(exception.getMessage(), exception);
        }
    }

    /**
     * The system in a rule file, which may extend files beside it and bundled systems.
     *
     * @throws GraderException if the file cannot be read or is faulty
     */
    public static Semantics load(Path file) {
        try {
            return new Semantics(SystemLoader.file(file));
        } catch (RuleFileException exception) {
            throw new GraderException(exception.getMessage(), exception);
        }
    }

    public static List<String> bundledNames() {
        return RuleFileResolver.bundledNames();
    }

    public String name() {
        return system.name();
    }

    /** A digest of the text of the rule file and of all that it builds on, in hexadecimal. */
    public String fingerprint() {
        try {
            byte[] source = system.metadata().source().getBytes(UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(source));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    /** Checks a derivation in any format. Any bytes at all give a report. */
    public Report check(byte[] submission) {
        return check(submission, null);
    }

    /**
     * Checks a derivation, and that it proves the goal, in whose results {@code ?} stands for anything.
     *
     * @throws GraderException if the goal cannot be read
     */
    public Report check(byte[] submission, @Nullable String goal) {
        try {
            return checker.check(submission, goal);
        } catch (InputException exception) {
            throw unreadable(String.valueOf(goal), exception);
        }
    }

    /** As {@link #check(byte[])}. */
    public Report check(String submission) {
        return check(submission, null);
    }

    /** As {@link #check(byte[], String)}. */
    public Report check(String submission, @Nullable String goal) {
        return check(Utf8.bytes(submission), goal);
    }

    /**
     * Makes sure that a goal can be read.
     *
     * @throws GraderException if it cannot
     */
    public void validateGoal(String goal) {
        try {
            checker.newContext(0).parser().goal(TermText.of(goal));
        } catch (InputException exception) {
            throw unreadable(goal, exception);
        }
    }

    RuleSystem system() {
        return system;
    }

    private static GraderException unreadable(String goal, InputException exception) {
        return new GraderException(exception.within("The goal", goal), exception);
    }
}
