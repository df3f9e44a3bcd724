package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of running a program.
 *
 * @param kind whether it has a result, is stuck, diverges or ran out of budget
 * @param results the judgments that give its results, if it has any
 * @param stuckAt if it is stuck, the innermost goal that no rule derives, or the normal form as a goal for a step
 * @param limit for a timeout, the message that names the budget
 */
public record Outcome(
        Kind kind, List<Node> results, @Nullable Node stuckAt, String limit) {
    /** The four things that a run can show. */
    public enum Kind {
        RESULT,
        STUCK,
        /** Proved not to terminate, because a configuration recurs. */
        DIVERGES,
        TIMEOUT;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Outcome of(List<Node> results, boolean looped, @Nullable Node stuckAt) {
        if (!results.isEmpty()) {
            return new Outcome(Kind.RESULT, results, null, "");
        }
        return looped ? new Outcome(Kind.DIVERGES, results, null, "") : new Outcome(Kind.STUCK, results, stuckAt, "");
    }

    static Outcome timeout(InputException limit) {
        return new Outcome(Kind.TIMEOUT, List.of(), null, limit.getMessage());
    }

    /** Whether a student's interpreter can be expected to give this outcome: it is a result, or stuck. */
    public boolean isDefinite() {
        return kind == Kind.RESULT || kind == Kind.STUCK;
    }

    /** Prints it as a line of the interpreter protocol. Several results are sorted, so their order reveals nothing. */
    public String show(RuleSystem system, Function<Node, String> result) {
        Set<String> shown = new TreeSet<>();
        for (Node judgment : results) {
            shown.add(result.apply(judgment));
        }
        return kind == Kind.RESULT ? String.join(separator(system), shown) : kind.label();
    }

    /**
     * Returns the text between several results: a bar, unless the language has a bar of its own. Then it is {@code //}, which
     * no token can contain because it starts a comment in a rule file, and which the printer never produces.
     */
    public static String separator(RuleSystem system) {
        return system.syntax().isToken("|") ? " // " : " | ";
    }
}
