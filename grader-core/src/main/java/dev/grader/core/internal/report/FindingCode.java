package dev.grader.core.internal.report;

import java.util.Locale;

/** The kinds of finding. Those about a step are in the order in which they are looked for; warnings come last. */
public enum FindingCode {
    SYNTAX,
    LIMIT,
    UNKNOWN_RULE,
    RULE_MISMATCH,
    NOT_AN_AXIOM,
    PREMISE_COUNT,
    PREMISE_MISMATCH,
    SIDE_CONDITION,
    WRONG_RESULT,
    WRONG_GOAL,
    RULE_UNNAMED,
    CONDITION_UNWRITTEN,
    RESULT_UNCOMPUTED,
    /** An answer that is no derivation is wrong, or lacks a part. */
    WRONG_ANSWER,
    // Of an interpreter and its outputs.
    MISSING_OUTCOME,
    SURPLUS_OUTCOME,
    BUILD,
    CRASH,
    /** An error whose kind the exercise does not tell. */
    WITHHELD,
    HOLE,
    PREMISE_ORDER,
    UNUSED,
    SEVERAL_STEPS,
    HINT;

    public boolean isError() {
        return compareTo(HOLE) < 0;
    }

    /** The word used in reports. */
    public String label() {
        return this == WITHHELD ? "" : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
