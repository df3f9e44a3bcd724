package dev.grader.core.internal.kernel.rule;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a rule does: it derives a premise, tests a side condition, or computes a term. Each is a call of a
 * relation on patterns that contain no further calls.
 */
public final class RuleOperation {
    /** The {@link #line} of a term that is computed in the conclusion's inputs. */
    public static final int INPUT = -1;
    /** The {@link #line} of a term that is computed in the conclusion's results. */
    public static final int RESULT = -2;

    /** The judgment, helper judgment, function or built-in that is called. */
    public final Constructor relation;

    public final Term[] inputs;
    public final Term[] outputs;
    /** The premise, side condition or computed term as the rule writes it. */
    public final Node written;
    /** Its index in {@link Rule#above}, or {@link #INPUT} or {@link #RESULT}. */
    public final int line;
    /** Its index among the rule's premises, or -1 if it is not a premise. */
    public final int premise;
    /** What to do instead when the inputs are unknown: {@code a = b} can compute either side from the other. */
    public final @Nullable RuleOperation reverse;

    public RuleOperation(
            Constructor relation,
            Term[] inputs,
            Term[] outputs,
            Node written,
            int line,
            int premise,
            @Nullable RuleOperation reverse) {
        this.relation = relation;
        this.inputs = inputs;
        this.outputs = outputs;
        this.written = written;
        this.line = line;
        this.premise = premise;
        this.reverse = reverse;
    }

    public boolean isPremise() {
        return premise >= 0;
    }
}
