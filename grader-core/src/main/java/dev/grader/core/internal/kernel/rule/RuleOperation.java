package dev.grader.core.internal.kernel.rule;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import org.jspecify.annotations.Nullable;

/** One step of a rule: a premise, a helper judgment, a function or a built-in, on patterns with no call in them. */
public final class RuleOperation {
    /** The {@link #line} of a value that the conclusion's inputs compute. */
    public static final int INPUT = -1;

    /** The {@link #line} of a value that the conclusion's results compute. */
    public static final int RESULT = -2;

    public final Constructor relation;
    public final Term[] inputs;
    public final Term[] outputs;
    /** The premise, side condition or computed term as the rule writes it. */
    public final Node written;
    /** Which line above the bar it comes from, or {@link #INPUT} or {@link #RESULT}. */
    public final int line;
    /** Which premise it is, or -1. */
    public final int premise;
    /** The same step in the other direction, for when its inputs are not known. */
    public final @Nullable RuleOperation reverse;

    RuleOperation(
            Constructor relation,
            Term[] inputs,
            Term[] outputs,
            Node source,
            int line,
            int premise,
            @Nullable RuleOperation reverse) {
        this.relation = relation;
        this.inputs = inputs;
        this.outputs = outputs;
        this.written = source;
        this.line = line;
        this.premise = premise;
        this.reverse = reverse;
    }

    public boolean isPremise() {
        return premise >= 0;
    }
}
