package dev.grader.core.internal.engine.mutation;

import dev.grader.core.internal.engine.mutation.Mutant.Reach;
import dev.grader.core.internal.engine.mutation.RulePatterns.Site;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.Messages;
import java.math.BigInteger;
import java.util.List;

/** Changes one term of a rule: an operator, a comparison, a constant, an operand or a store. */
record TermMutations(RulePatterns rule) {
    private static final List<Builtin> ARITHMETIC =
            List.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY, Builtin.DIVIDE);
    private static final List<Builtin> COMPARISONS =
            List.of(Builtin.EQUAL, Builtin.UNEQUAL, Builtin.LESS, Builtin.AT_MOST, Builtin.GREATER, Builtin.AT_LEAST);

    void propose() {
        for (Site site : rule.sites()) {
            if (site.isBuilt() || site.line() < rule.last()) {
                changeConstant(site);
            }
            if (site.isBuilt() && site.term() instanceof Metavariable meta) {
                changeMetavariable(site, meta);
            } else if (site.isBuilt() && site.term() instanceof Node node) {
                changeOperator(site, node);
                swapParts(site, node);
                keepOnePart(site, node);
            }
        }
    }

    private void changeMetavariable(Site site, Metavariable meta) {
        for (Metavariable other : rule.metavariables) {
            if (other != meta && rule.sorts.isWithin(other.sort(), meta.sort())) {
                offer(site, other);
            }
        }
    }

    private void changeConstant(Site site) {
        if (site.term() instanceof Int number) {
            offer(site, rule.terms.integer(number.value().add(BigInteger.ONE)));
            offer(site, rule.terms.integer(number.value().subtract(BigInteger.ONE)));
        } else if (site.term() instanceof Node node && node.arity() == 0) {
            for (SyntaxForm form : rule.system.grammar().forms()) {
                Node other = form.constructor().constant();
                boolean fits = site.parent().constructor().isCall()
                        ? other.sorts() == node.sorts()
                        : (other.sorts() & node.sorts()) != 0;
                if (form.layout().sorts().isEmpty() && other != node && fits) {
                    offer(site, other);
                }
            }
        }
    }

    private void changeOperator(Site site, Node node) {
        Builtin builtin = node.constructor().builtin();
        if (builtin == null || !builtin.isInfix()) {
            return;
        }
        boolean onIntegers = RulePatterns.isInteger(node.part(0)) && RulePatterns.isInteger(node.part(1));
        for (Builtin other :
                builtin.isArithmetic() ? ARITHMETIC : COMPARISONS.subList(0, onIntegers ? COMPARISONS.size() : 2)) {
            if (other != builtin) {
                offer(site, rule.call(other, node.parts()));
            }
        }
        if (builtin == Builtin.DIVIDE) {
            Term zero = rule.terms.integer(0);
            Node negated = rule.call(Builtin.SUBTRACT, zero, node.part(0));
            Node towardZero = rule.call(Builtin.SUBTRACT, zero, rule.call(builtin, negated, node.part(1)));
            Node down = rule.call(builtin, negated, rule.call(Builtin.SUBTRACT, zero, node.part(1)));
            round(site, node.part(0), towardZero, "toward zero");
            round(site, node.part(1), down, "down");
        }
    }

    /** Proposes another rounding of division. It differs from the Euclidean one only when this operand is negative. */
    private void round(Site site, Term operand, Node quotient, String how) {
        List<Node> lines = rule.withLine(site.line(), site.rebuild().apply(quotient));
        lines.add(rule.last(), rule.call(Builtin.LESS, operand, rule.terms.integer(0)));
        String description = "rounded a quotient " + how + ", but the remainder must never be negative";
        rule.propose(lines, description, Mutation.Placement.BEFORE, Reach.APPLIED);
    }

    private void swapParts(Site site, Node node) {
        for (int i = 0; i < node.arity(); i++) {
            for (int j = i + 1; j < node.arity(); j++) {
                if (node.part(i) instanceof Metavariable a
                        && node.part(j) instanceof Metavariable b
                        && a != b
                        && a.sort().equals(b.sort())) {
                    offer(site, rule.with(rule.with(node, i, b), j, a));
                }
            }
        }
    }

    /** Replaces an operation by one of its operands, as if an update, a clock tick or a substitution were forgotten. */
    private void keepOnePart(Site site, Node node) {
        Builtin builtin = node.constructor().builtin();
        for (int slot = 0; slot < node.arity(); slot++) {
            Term part = node.part(slot);
            boolean fits = builtin == null
                    ? (part.sorts() & node.sorts()) == node.sorts()
                    : (builtin.isArithmetic()
                            || (builtin == Builtin.UPDATE && slot == 0)
                            || (builtin == Builtin.SUBSTITUTE && slot == 2));
            if (fits) {
                offer(site, part);
            }
        }
    }

    private void offer(Site site, Term replacement) {
        Node before = rule.lines.get(site.line());
        Node after = site.rebuild().apply(replacement);
        String description;
        if (site.line() < rule.last()) {
            description = "needed " + rule.show(after) + " in place of " + rule.show(before);
        } else if (before.is(Builtin.EQUAL)) {
            description = "took " + rule.show(before.part(0)) + " to be " + rule.show(after.part(1)) + ", and not "
                    + rule.show(before.part(1));
        } else {
            TermPrinter printer = rule.system.printer();
            description = "gave " + Messages.marked(printer.outcome(after)) + " in place of "
                    + Messages.marked(printer.outcome(before));
        }
        Reach reach = site.line() < rule.last() ? Reach.TRIED : Reach.APPLIED;
        rule.propose(rule.withLine(site.line(), after), description, Mutation.Placement.INSTEAD, reach);
    }
}
