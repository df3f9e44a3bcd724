package dev.grader.core.internal.derivation.explain;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.grammar.Patterns;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Words a side condition that does not hold. */
public final class ConditionMessage {
    private ConditionMessage() {}

    /** For example: "Div needs n_r ≠ 0, but here n_r is 0." */
    public static String unmet(
            Rule rule, Node stated, @Nullable Term[] known, TermPrinter patterns, Function<Term, String> show) {
        List<String> values = new ArrayList<>();
        for (Metavariable meta : named(stated, known)) {
            values.add(meta + " is " + show.apply(requireNonNull(known[meta.index()])));
        }
        return rule.name() + " needs " + patterns.brief(asked(stated))
                + (values.isEmpty() ? ", which is false." : ", but here " + Messages.list(values, "and") + ".");
    }

    /** The condition's metavariables whose values are known, in the order in which it has them. */
    static List<Metavariable> named(Node stated, @Nullable Term[] known) {
        return Patterns.metavariables(asked(stated)).stream()
                .filter(meta -> known[meta.index()] != null)
                .toList();
    }

    private static Node asked(Node stated) {
        return stated.is(Builtin.GUARDED) ? (Node) stated.part(0) : stated;
    }
}
