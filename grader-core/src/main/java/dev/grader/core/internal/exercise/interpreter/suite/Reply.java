package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.kernel.term.Term;
import java.util.List;

/**
 * What an interpreter made of one program.
 *
 * @param kind what sort of reply it is
 * @param text the line as it was printed, or a few words on why there is none
 * @param results the results that the line gives; one, unless it lists several
 */
public record Reply(Kind kind, String text, List<Term[]> results) {
    /** The sorts of reply. */
    public enum Kind {
        RESULT,
        STUCK,
        /** A line that is no outcome. */
        UNREADABLE,
        MISSING,
        CRASHED,
        /** It ran out of time, memory or room for output. */
        STOPPED
    }

    public static Reply without(Kind kind, String text) {
        return new Reply(kind, text, List.of());
    }

    public boolean isOutcome() {
        return kind == Kind.RESULT || kind == Kind.STUCK;
    }

    /** Equal for replies that say the same, and all but certainly different for others. No verdict rests on it. */
    public int gist() {
        int gist = kind.name().hashCode();
        for (Term part : results.isEmpty() ? new Term[0] : results.get(0)) {
            gist = 31 * gist + part.hash();
        }
        return gist;
    }
}
