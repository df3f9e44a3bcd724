package dev.grader.core.internal.kernel.term;

/** What every rule file may use without defining it. In each layout, {@code _} is a slot. */
public enum Builtin {
    ADD("_ + _", 2),
    SUBTRACT("_ - _", 2),
    MULTIPLY("_ * _", 3),
    /** Euclidean: the remainder is never negative. */
    DIVIDE("_ / _", 3),
    EQUAL("_ = _", 1),
    UNEQUAL("_ ≠ _", 1),
    LESS("_ < _", 1),
    AT_MOST("_ ≤ _", 1),
    GREATER("_ > _", 1),
    AT_LEAST("_ ≥ _", 1),
    UPDATE("_[_ := _]", 0),
    MAPS("_ := _ ∈ _", 0),
    IN_DOMAIN("_ ∈ dom _", 0),
    NOT_IN_DOMAIN("_ ∉ dom _", 0),
    SUBSTITUTE("[_ ↦ _]_", 0),
    /** The name is not free in the term. */
    NOT_FREE("_ ∉ _", 0),
    /** Some choice for the names that the scheme binds at its front gives the term. */
    INSTANCE("_ ≽ _", 0),
    /** The scheme is the term with some of its names bound, none of which is free in the context. */
    GENERALISES("_ generalises _ in _", 0),
    /** A side condition that is asked for only if a second one holds. */
    GUARDED("_ if _", 0),

    // The rest have no notation: they are steps into which the forms above are taken apart.
    LOOKUP("_(_)", 0),
    IDENTITY("_", 0),
    /** A name like the first part that is not free in the second. */
    FRESH_NAME("new _ _", 0);

    private final String layout;
    private final int precedence;

    Builtin(String layout, int level) {
        this.layout = layout;
        this.precedence = level;
    }

    public String layout() {
        return layout;
    }

    /** How tightly it binds as an infix operator; 0 for the others. */
    public int precedence() {
        return precedence;
    }

    public boolean isArithmetic() {
        return precedence > 1;
    }
}
