package dev.grader.bench.students;

import java.util.Optional;
import java.util.Set;

/** Untyped arithmetic expressions, a step at a time. */
record SmallSteps(Set<Bug> bugs) {
    String run(Tokens tokens) {
        Node term = parse(tokens);
        for (Optional<Node> next = step(term); next.isPresent(); next = step(term)) {
            term = next.get();
        }
        if (!isNumeral(term) && !term.parts().isEmpty()) {
            throw new Stuck();
        }
        return show(term);
    }

    /** Parses a term of either arithmetic language, which differ in how they spell the test for zero. */
    static Node parse(Tokens tokens) {
        if (tokens.take("(")) {
            Node inner = parse(tokens);
            tokens.expect(")");
            return inner;
        }
        if (tokens.take("if")) {
            Node guard = parse(tokens);
            tokens.expect("then");
            Node yes = parse(tokens);
            tokens.expect("else");
            return Node.of("if", guard, yes, parse(tokens));
        }
        String token = tokens.next();
        return Set.of("succ", "pred", "iszero", "zero?").contains(token)
                ? Node.of(token, parse(tokens))
                : Node.of(token);
    }

    private Optional<Node> step(Node term) {
        if (term.parts().isEmpty() || (term.is("succ") && bugs.contains(Bug.NO_STEP_UNDER_SUCC))) {
            return Optional.empty();
        }
        Node first = term.part(0);
        if (term.is("if")) {
            if (first.is("true") || first.is("false")) {
                return Optional.of(
                        term.part(first.is("true") || bugs.contains(Bug.FALSE_TAKES_THE_FIRST_BRANCH) ? 1 : 2));
            }
            return step(first).map(guard -> Node.of("if", guard, term.part(1), term.part(2)));
        }
        if (term.is("pred") && first.is("0") && !bugs.contains(Bug.PRED_ZERO_IS_STUCK)) {
            return Optional.of(first);
        }
        if (term.is("pred") && first.is("succ") && (isNumeral(first) || bugs.contains(Bug.PRED_SUCC_OF_ANYTHING))) {
            return Optional.of(first.part(0));
        }
        if (term.is("iszero")
                && (isNumeral(first) || (first.is("succ") && bugs.contains(Bug.ISZERO_SUCC_OF_ANYTHING)))) {
            return Optional.of(Node.of(Boolean.toString(first.is("0"))));
        }
        return step(first).map(inner -> Node.of(term.head(), inner));
    }

    private static boolean isNumeral(Node term) {
        return term.is("0") || (term.is("succ") && isNumeral(term.part(0)));
    }

    private static String show(Node value) {
        return value.is("succ") ? "succ (" + show(value.part(0)) + ")" : value.head();
    }
}
