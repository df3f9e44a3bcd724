package dev.grader.bench.students;

import java.util.List;

/**
 * A bug in an interpreter, and the rules that a correct diagnosis may blame. If none is listed, no rule is to blame.
 */
public enum Bug {
    TRUNCATING_DIVISION("calc", "Div"),
    FLOORING_DIVISION("calc", "Div"),
    DIVIDING_BY_ZERO_GIVES_ZERO("calc", "Div"),
    OPERANDS_OF_MINUS_REVERSED("calc", "Sub"),
    MINUS_STOPS_AT_ZERO("calc", "Sub"),
    TIMES_ZERO_SHORTCUT("calc", "Mul"),
    SIGN_OF_LITERAL_LOST("calc", "Num"),
    LONG_ARITHMETIC("calc"),
    ERROR_ON_THE_LEFT_COUNTS_AS_ZERO("calc-error", "ErrL"),
    ERROR_ON_THE_RIGHT_THROWS("calc-error", "ErrR"),
    ZERO_OVER_ZERO_IS_ZERO("calc-error", "DivZero", "Div"),
    PRED_OF_ZERO_IS_ZERO("ba", "epred"),
    SUCC_TAKES_ANY_VALUE("ba", "esucc"),
    IF_EVALUATES_BOTH_BRANCHES("ba", "eif-t", "eif-f"),
    ANY_GUARD_BUT_FALSE_IS_TRUE("ba", "eif-t"),
    BOOLEANS_ARE_NOT_ZERO("ba", "ezero?-s"),
    PRED_ZERO_IS_STUCK("uae", "E-PredZero"),
    PRED_SUCC_OF_ANYTHING("uae", "E-PredSucc"),
    ISZERO_SUCC_OF_ANYTHING("uae", "E-IsZeroSucc"),
    NO_STEP_UNDER_SUCC("uae", "E-Succ"),
    FALSE_TAKES_THE_FIRST_BRANCH("uae", "E-IfFalse"),
    UNBOUND_VARIABLE_IS_ZERO("imp", "VAR"),
    WHILE_RUNS_ONCE("imp", "WHILE2"),
    BODY_BEFORE_GUARD("imp", "WHILE1", "WHILE2"),
    SEQUENCE_DROPS_THE_FIRST_STORE("imp", "SEQ"),
    AT_MOST_IS_LESS("imp", "REL"),
    ASSIGNMENT_NEEDS_A_BOUND_NAME("imp", "ASSIGN"),
    ELSE_IS_SKIPPED("imp", "IF2"),
    IMP_DIVISION_TRUNCATES("imp", "ARITH"),
    BREAK_LEAVES_EVERY_LOOP("for-clock", "For-Break"),
    CLOCK_NEVER_TICKS_AFTER_ONE_TURN("for-clock", "For-Loop", "For-Timeout"),
    ADD_RIGHT_TO_LEFT("for-clock", "Add", "Add-Fail1", "Add-Fail2"),
    DEC_KEEPS_AN_OLD_VALUE("for-clock", "Dec"),
    ONLY_POSITIVE_IS_TRUE("for-clock", "If-True", "If-False"),
    ASSIGN_GIVES_ZERO("for-clock", "Assign"),
    SEQ_GOES_ON_AFTER_BREAK("for-clock", "Seq-Stop", "Seq"),
    STEP_IS_SKIPPED("for-clock", "For-Loop", "For-StepFail", "For-Timeout"),
    GUARD_EFFECTS_ARE_LOST("for-clock", "If-True", "If-False", "If-Fail");

    private final String system;
    private final String rules;

    Bug(String system, String... rules) {
        this.system = system;
        this.rules = String.join(" ", rules);
    }

    public String system() {
        return system;
    }

    public List<String> rules() {
        return rules.isEmpty() ? List.of() : List.of(rules.split(" "));
    }
}
