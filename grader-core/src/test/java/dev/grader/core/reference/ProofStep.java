package dev.grader.core.reference;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One step of a derivation, whose premises are holes. {@code conditions} are the side conditions that it writes out. */
record ProofStep(InferenceRule rule, Expr conclusion, List<Expr> premises, List<Expr> conditions) {
    List<Expr> lines() {
        return Stream.of(List.of(conclusion), premises, conditions)
                .flatMap(List::stream)
                .toList();
    }

    ProofStep map(UnaryOperator<Expr> change) {
        return new ProofStep(
                rule,
                change.apply(conclusion),
                premises.stream().map(change).toList(),
                conditions.stream().map(change).toList());
    }

    /** The step in the text format, on one line. */
    @Override
    public String toString() {
        return Stream.concat(
                        premises.stream().map(premise -> premise + " ?"),
                        conditions.stream().map(Expr::toString))
                .collect(Collectors.joining(" ; ", conclusion + " by " + rule.name() + " { ", " }"));
    }
}
