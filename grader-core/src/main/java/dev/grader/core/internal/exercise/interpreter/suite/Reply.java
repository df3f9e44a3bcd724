package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.kernel.term.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * An interpreter's reply to one program.
 *
 * @param text the line that it printed, or a few words on why there is none
 * @param results the parsed results, of which a line may list several; or the configurations of a trace
 */
public record Reply(Kind kind, String text, List<Term[]> results) {
    /** The kinds of reply. */
    public enum Kind {
        RESULT,
        STUCK,
        /** The line is not an outcome. */
        UNREADABLE,
        MISSING,
        CRASHED,
        /** The program exceeded its limit on time, memory or output. */
        STOPPED,
        /** The student's time was used up before this case's turn came. */
        NOT_RUN
    }

    public static Reply without(Kind kind, String text) {
        return new Reply(kind, text, List.of());
    }

    public boolean isOutcome() {
        return kind == Kind.RESULT || kind == Kind.STUCK;
    }

    /** Returns a hash of what the reply means. It is used only for diagnosis, so a collision cannot change a grade. */
    public int hash() {
        int hash = kind.name().hashCode();
        for (Term[] result : results) {
            for (Term part : result) {
                hash = 31 * hash + part.hash();
            }
        }
        return hash;
    }

    /** Returns a trace without the configurations that repeat the one before. */
    public Reply withoutRepeats() {
        List<Term[]> steps = new ArrayList<>();
        int last = 0;
        for (Term[] step : results) {
            int hash = new Reply(kind, "", List.<Term[]>of(step)).hash();
            if (steps.isEmpty() || hash != last) {
                steps.add(step);
            }
            last = hash;
        }
        return new Reply(kind, text, steps);
    }
}
