package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.term.Binders;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.FiniteMaps;
import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.kernel.term.TypeSchemes;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Computes the {@link Builtin}s. The value of a side condition is the term {@code true} or {@code false}. */
public final class BuiltinFunctions {
    private final TermFactory terms;
    private final Binders binders;
    private final TypeSchemes schemes;

    public BuiltinFunctions(TermFactory terms) {
        this.terms = terms;
        this.binders = new Binders(terms);
        this.schemes = new TypeSchemes(terms);
    }

    /** The value, or null where there is none, as for division by zero. */
    public @Nullable Term apply(Builtin builtin, Term[] parts) {
        if (!hasOperandsOfRightKind(builtin, parts)) {
            return null;
        }
        return switch (builtin) {
            case IDENTITY -> parts[0];
            case ADD, SUBTRACT, MULTIPLY, DIVIDE -> arithmetic(builtin, (Int) parts[0], (Int) parts[1]);
            case LOOKUP -> FiniteMaps.lookup((Node) parts[0], parts[1]);
            case UPDATE -> sorted(FiniteMaps.update(terms, (Node) parts[0], parts[1], parts[2]));
            case SUBSTITUTE -> sorted(binders.substitute((Name) parts[0], parts[1], parts[2]));
            case FRESH_NAME -> freshName(parts);
            default -> terms.truthValue(holds(builtin, parts));
        };
    }

    /** A sort may mix maps or names with other terms, as in {@code v ::= n | σ}, so the parser cannot ensure this. */
    private static boolean hasOperandsOfRightKind(Builtin builtin, Term[] parts) {
        return switch (builtin) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, LESS, AT_MOST, GREATER, AT_LEAST ->
                parts[0] instanceof Int && parts[1] instanceof Int;
            case LOOKUP, UPDATE -> FiniteMaps.isMap(parts[0]);
            case IN_DOMAIN, NOT_IN_DOMAIN -> FiniteMaps.isMap(parts[1]);
            case MAPS -> FiniteMaps.isMap(parts[2]);
            case SUBSTITUTE, NOT_FREE -> parts[0] instanceof Name;
            default -> true;
        };
    }

    private Name freshName(Term[] parts) {
        Set<Name> taken = new HashSet<>();
        for (int i = 1; i < parts.length; i++) {
            taken.addAll(binders.freeNames(parts[i]));
        }
        return binders.fresh((Name) parts[0], taken);
    }

    private boolean holds(Builtin builtin, Term[] parts) {
        return switch (builtin) {
            case EQUAL -> terms.equal(parts[0], parts[1]);
            case UNEQUAL -> !terms.equal(parts[0], parts[1]);
            case LESS -> compare(parts) < 0;
            case AT_MOST -> compare(parts) <= 0;
            case GREATER -> compare(parts) > 0;
            case AT_LEAST -> compare(parts) >= 0;
            case MAPS -> {
                Term value = FiniteMaps.lookup((Node) parts[2], parts[0]);
                yield value != null && terms.equal(value, parts[1]);
            }
            case IN_DOMAIN -> FiniteMaps.lookup((Node) parts[1], parts[0]) != null;
            case NOT_IN_DOMAIN -> FiniteMaps.lookup((Node) parts[1], parts[0]) == null;
            case NOT_FREE -> !binders.freeNames(parts[1]).contains((Name) parts[0]);
            case INSTANCE -> schemes.hasInstance(parts[0], parts[1]);
            case GENERALISES -> schemes.generalises(parts[0], parts[1], parts[2]);
            case GUARDED -> parts[0] == terms.truthValue(true) || parts[1] == terms.truthValue(false);
            default -> throw new IllegalArgumentException(builtin + " is no condition");
        };
    }

    private static int compare(Term[] parts) {
        return ((Int) parts[0]).compare((Int) parts[1]);
    }

    private static @Nullable Term sorted(Term term) {
        return term.sorts() == 0 ? null : term;
    }

    private @Nullable Term arithmetic(Builtin operator, Int left, Int right) {
        if (operator == Builtin.DIVIDE && right.signum() == 0) {
            return null;
        }
        if (fitsInt(left) && fitsInt(right)) {
            long a = left.small();
            long b = right.small();
            return terms.integer(
                    switch (operator) {
                        case ADD -> a + b;
                        case SUBTRACT -> a - b;
                        case MULTIPLY -> a * b;
                        default -> (a - Math.floorMod(a, Math.abs(b))) / b;
                    });
        }
        BigInteger a = left.value();
        BigInteger b = right.value();
        terms.budget().spend((1L + a.bitLength() / 256) * (1 + b.bitLength() / 256));
        return terms.integer(
                switch (operator) {
                    case ADD -> a.add(b);
                    case SUBTRACT -> a.subtract(b);
                    case MULTIPLY -> a.multiply(b);
                    default -> a.subtract(a.mod(b.abs())).divide(b);
                });
    }

    private static boolean fitsInt(Int number) {
        return number.isSmall() && number.small() == (int) number.small();
    }
}
