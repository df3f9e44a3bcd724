package dev.grader.bench.students;

import java.util.Set;

/** Booleans and arithmetic, big-step. A value is its own text. */
record BaInterpreter(Set<Bug> bugs) {
    String run(TokenStream tokens) {
        return eval(UaeInterpreter.parse(tokens));
    }

    private String eval(Ast term) {
        if (term.parts().isEmpty()) {
            return term.head();
        }
        String value = eval(term.part(0));
        boolean positive = value.startsWith("succ");
        boolean zero = value.equals("z");
        if (term.is("if")) {
            return choose(term, value);
        }
        if (term.is("succ") && (positive || zero || bugs.contains(Bug.SUCC_TAKES_ANY_VALUE))) {
            return "succ(" + value + ")";
        }
        if (term.is("pred") && (positive || (zero && bugs.contains(Bug.PRED_OF_ZERO_IS_ZERO)))) {
            return zero ? value : value.substring("succ(".length(), value.length() - 1);
        }
        if (term.is("zero?") && (positive || zero || bugs.contains(Bug.BOOLEANS_ARE_NOT_ZERO))) {
            return Boolean.toString(zero);
        }
        throw new StuckException();
    }

    private String choose(Ast term, String guard) {
        boolean no = guard.equals("false");
        if (!no && !guard.equals("true") && !bugs.contains(Bug.ANY_GUARD_BUT_FALSE_IS_TRUE)) {
            throw new StuckException();
        }
        if (bugs.contains(Bug.IF_EVALUATES_BOTH_BRANCHES)) {
            String first = eval(term.part(1));
            String second = eval(term.part(2));
            return no ? second : first;
        }
        return eval(term.part(no ? 2 : 1));
    }
}
