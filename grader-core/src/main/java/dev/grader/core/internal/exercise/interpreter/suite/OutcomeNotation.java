package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * How an interpreter writes an outcome, beyond what the rule file says.
 *
 * @param prefix the text before each result or step, such as {@code "⇒ "}
 * @param suffix the text after it
 * @param bareStoreSeparator if a store is written with no brackets, what stands between its entries; otherwise null
 * @param exact whether the text must be the official one to the character
 * @param stuck how a stuck program's outcome is shown
 */
public record OutcomeNotation(
        String prefix, String suffix, @Nullable String bareStoreSeparator, boolean exact, Trace trace, String stuck) {
    public static final OutcomeNotation DEFAULT =
            new OutcomeNotation("", "", null, false, Trace.NONE, Outcome.Kind.STUCK.label());

    /** Whether a small-step interpreter prints a line for each step, and one for the program itself before those. */
    public enum Trace {
        NONE,
        STEPS,
        WITH_START
    }

    public boolean isTrace() {
        return trace != Trace.NONE;
    }

    /** Returns true if an outcome may have no line or several, so that each program needs a process of its own. */
    public boolean spansLines() {
        return isTrace() || (bareStoreSeparator != null && (prefix.isBlank() || bareStoreSeparator.contains("\n")));
    }

    /** Turns a printed term into what an interpreter prints. */
    public String write(String term) {
        String bare = bareStoreSeparator != null && term.startsWith("{") && term.endsWith("}")
                ? term.substring(1, term.length() - 1).replace(", ", bareStoreSeparator)
                : term;
        return (prefix + bare + suffix).strip();
    }

    /** Turns what an interpreter printed into a term's text. Throws {@link InputException} if the frame is missing. */
    public String unwrap(String text) {
        String before = prefix.strip();
        String after = suffix.strip();
        if (!text.startsWith(before) || !text.endsWith(after) || text.length() < before.length() + after.length()) {
            throw InputException.syntax("An outcome is written as " + Messages.quote(prefix + "…" + suffix) + ".");
        }
        String term =
                text.substring(before.length(), text.length() - after.length()).strip();
        return bareStoreSeparator == null
                ? term
                : "{" + term.replace(bareStoreSeparator.isBlank() ? "\n" : bareStoreSeparator.strip(), ",") + "}";
    }
}
