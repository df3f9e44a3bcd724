package dev.grader.bench.students;

import java.util.Optional;
import java.util.Set;

/** Untyped arithmetic expressions, a step at a time. */
record UaeInterpreter(Set<Bug> bugs) {
    String run(TokenStream tokens) {
        Ast term = parse(tokens);
        for (Optional<Ast> next = step(term); next.isPresent(); next = step(term)) {
            term = next.get();
        }
        if (!isNumeral(term) && !term.parts().isEmpty()) {
            throw new StuckException();
        }
        return show(term);
    }

    /** Parses a term of either arithmetic language, which differ in how they spell the test for zero. */
    static Ast parse(TokenStream tokens) {
        if (tokens.take("(")) {
            Ast inner = parse(tokens);
            tokens.expect(")");
            return inner;
        }
        if (tokens.take("if")) {
            Ast guard = parse(tokens);
            tokens.expect("then");
            Ast yes = parse(tokens);
            tokens.expect("else");
            return Ast.of("if", guard, yes, parse(tokens));
        }
        String token = tokens.next();
        return Set.of("succ", "pred", "iszero", "zero?").contains(token) ? Ast.of(token, parse(tokens)) : Ast.of(token);
    }

    private Optional<Ast> step(Ast term) {
        if (term.parts().isEmpty() || (term.is("succ") && bugs.contains(Bug.NO_STEP_UNDER_SUCC))) {
            return Optional.empty();
        }
        Ast first = term.part(0);
        if (term.is("if")) {
            if (first.is("true") || first.is("false")) {
                return Optional.of(
                        term.part(first.is("true") || bugs.contains(Bug.FALSE_TAKES_THE_FIRST_BRANCH) ? 1 : 2));
            }
            return step(first).map(guard -> Ast.of("if", guard, term.part(1), term.part(2)));
        }
        if (term.is("pred") && first.is("0") && !bugs.contains(Bug.PRED_ZERO_IS_STUCK)) {
            return Optional.of(first);
        }
        if (term.is("pred") && first.is("succ") && (isNumeral(first) || bugs.contains(Bug.PRED_SUCC_OF_ANYTHING))) {
            return Optional.of(first.part(0));
        }
        if (term.is("iszero")
                && (isNumeral(first) || (first.is("succ") && bugs.contains(Bug.ISZERO_SUCC_OF_ANYTHING)))) {
            return Optional.of(Ast.of(Boolean.toString(first.is("0"))));
        }
        return step(first).map(inner -> Ast.of(term.head(), inner));
    }

    private static boolean isNumeral(Ast term) {
        return term.is("0") || (term.is("succ") && isNumeral(term.part(0)));
    }

    private static String show(Ast value) {
        return value.is("succ") ? "succ (" + show(value.part(0)) + ")" : value.head();
    }
}
