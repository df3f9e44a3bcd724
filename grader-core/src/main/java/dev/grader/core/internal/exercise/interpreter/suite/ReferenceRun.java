package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.List;
import java.util.Set;

/** A program with a definite outcome, and what its official run met on the way. Rules go by their place in the system. */
public final class ReferenceRun {
    public final Node program;

    final Outcome outcome;
    /** What the observer sees of each result. */
    final List<Term[]> seen;

    final Coverage coverage;
    final long applications;

    ReferenceRun(Node program, Outcome outcome, List<Term[]> seen, Coverage coverage, long applications) {
        this.program = program;

        this.outcome = outcome;
        this.seen = seen;
        this.coverage = coverage;
        this.applications = applications;
    }

    public boolean isStuck() {
        return outcome.kind() == Outcome.Kind.STUCK;
    }

    /** The bits of the longest integer that the run meets, sign apart. */
    public int bits() {
        return coverage.bits;
    }

    /** The names of the rules that the run applies. */
    public Set<String> rules() {
        return coverage.names();
    }

    public int size() {
        return program.size();
    }
}
