package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.List;
import java.util.Set;

/** A program with a definite outcome, and the coverage of its run by the official rules. */
public final class ReferenceRun {
    public final Node program;
    public final WrittenProgram written;

    final Outcome outcome;
    /** Each result as seen through the observer; or, where the whole trace is asked for, each configuration in turn. */
    final List<Term[]> observed;

    final Coverage coverage;
    final long applications;

    ReferenceRun(WrittenProgram written, Outcome outcome, List<Term[]> seen, Coverage coverage, long applications) {
        this.written = written;
        program = written.term();

        this.outcome = outcome;
        this.observed = seen;
        this.coverage = coverage;
        this.applications = applications;
    }

    public boolean isStuck() {
        return outcome.kind() == Outcome.Kind.STUCK;
    }

    /** Returns the bit length of the largest integer in the run, not counting the sign. */
    public int bits() {
        return coverage.bits;
    }

    /** Returns the names of the rules that the run applies. */
    public Set<String> rules() {
        return coverage.names();
    }

    public int size() {
        return program.size();
    }

    /** Returns a hash that is equal for runs with the same outcome. */
    int outcomeHash() {
        return new Reply(isStuck() ? Reply.Kind.STUCK : Reply.Kind.RESULT, "", observed).hash();
    }
}
