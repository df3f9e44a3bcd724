package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.engine.generate.Subterm;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What an exercise rules out of its generated programs, because its hand-out leaves it unsettled.
 *
 * @param bits the width of signed integer that every run must fit in
 * @param applications the most rule applications that a run may take
 * @param avoided patterns that no program may contain
 * @param names the only names that programs use; empty if the exercise does not say
 */
public record ProgramBounds(int bits, int applications, List<Node> avoided, List<String> names) {
    public static final ProgramBounds DEFAULT = new ProgramBounds(1_000, 2_000, List.of(), List.of());

    /** {@code bitLength} does not count the sign. */
    boolean allows(int bitLength) {
        return bitLength < bits;
    }

    boolean allows(WrittenProgram program) {
        return (avoided.isEmpty() && names.isEmpty())
                || program.positions().stream()
                        .map(Subterm::term)
                        .noneMatch(term -> term instanceof Name name
                                ? !names.isEmpty() && !names.contains(name.text())
                                : avoided.stream().anyMatch(pattern -> matches(pattern, term, program)));
    }

    /**
     * Matches by what is written, since that is what a hand-out leaves in doubt. An operand that has no brackets in the
     * pattern has none in the program, and may be the end of a longer one: {@code if b then s1 else s2 ; c} is also found
     * in {@code while b do if b then s1 else s2 ; c}.
     */
    private static boolean matches(Term pattern, Term term, WrittenProgram program) {
        if (pattern instanceof Metavariable meta) {
            return meta.accepts(term);
        }
        if (!(pattern instanceof Node wanted) || !(term instanceof Node node)) {
            return pattern.hash() == term.hash();
        }
        return wanted.constructor() == node.constructor()
                && wanted.arity() == node.arity()
                && IntStream.range(0, node.arity()).allMatch(slot -> partMatches(wanted, node, slot, program));
    }

    private static boolean partMatches(Node wanted, Node node, int slot, WrittenProgram program) {
        Term pattern = wanted.part(slot);
        Term part = node.part(slot);
        boolean first = slot == 0 && program.startsWithBarePart(node) && program.endsWithBarePart(pattern);
        boolean last =
                slot == node.arity() - 1 && program.endsWithBarePart(node) && program.startsWithBarePart(pattern);
        boolean isOperand = program.endsWithBarePart(pattern) || program.startsWithBarePart(pattern);
        // The pattern's own brackets are those that it needs, whatever spare ones this program has.
        if (isOperand && program.printer().hasBrackets(node, slot) && !needsBrackets(wanted, slot, program)) {
            return false;
        }
        while (!matches(pattern, part, program)) {
            if (first && program.endsWithBarePart(part)) {
                part = ((Node) part).part(((Node) part).arity() - 1);
            } else if (last && program.startsWithBarePart(part)) {
                part = ((Node) part).part(0);
            } else {
                return false;
            }
        }
        return true;
    }

    private static boolean needsBrackets(Node pattern, int slot, WrittenProgram program) {
        return program.printer()
                .withBrackets((parent, layout, at, part) -> false)
                .hasBrackets(pattern, slot);
    }
}
