package dev.grader.core.internal.kernel.rule;

import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.grammar.BuiltinSort;
import dev.grader.core.internal.language.grammar.Grammar;
import dev.grader.core.internal.language.grammar.SymbolSpellings;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lifts the calls out of one rule's patterns. */
final class RuleFlattener {
    final Constructor relation;
    final Term[] inputs;
    final Term[] outputs;
    final List<Node> premises = new ArrayList<>();
    final List<CompiledRule.Condition> conditions = new ArrayList<>();
    final List<RuleOperation> calls = new ArrayList<>();
    int size;

    private final Grammar grammar;
    private final TermFactory terms;
    private int line = RuleOperation.INPUT;

    RuleFlattener(Rule rule, Grammar grammar, TermFactory terms) {
        this.grammar = grammar;
        this.terms = terms;
        size = rule.metavariables().size();
        Node conclusion = rule.conclusion();
        boolean equation = conclusion.is(Builtin.EQUAL);
        Node head = equation ? (Node) conclusion.part(0) : conclusion;
        relation = head.constructor();
        inputs = flat(head.inputs());
        for (line = 0; line < rule.above().size(); line++) {
            add(rule.above().get(line));
        }
        line = RuleOperation.RESULT;
        outputs = flat(equation ? new Term[] {conclusion.part(1)} : head.outputs());
    }

    private void add(Node source) {
        if (source.is(Builtin.GUARDED)) {
            addGuarded(source);
            return;
        }
        Node flat = terms.node(source.constructor(), flat(source.parts()));
        Builtin builtin = source.constructor().builtin();
        if (Rule.isPremise(source)) {
            calls.add(new RuleOperation(
                    flat.constructor(), flat.inputs(), flat.outputs(), source, line, premises.size(), null));
            premises.add(flat);
            return;
        }
        conditions.add(new CompiledRule.Condition(flat, terms.truthValue(true)));
        calls.add(
                builtin == null
                        ? new RuleOperation(flat.constructor(), flat.inputs(), flat.outputs(), source, line, -1, null)
                        : condition(builtin, flat.parts(), source));
    }

    private RuleOperation condition(Builtin builtin, Term[] parts, Node source) {
        return switch (builtin) {
            case EQUAL ->
                call(
                        Builtin.IDENTITY,
                        parts[1],
                        source,
                        call(Builtin.IDENTITY, parts[0], source, null, parts[1]),
                        parts[0]);
            case MAPS -> call(Builtin.LOOKUP, parts[1], source, null, parts[2], parts[0]);
            case NOT_FREE, NOT_IN_DOMAIN ->
                call(builtin, terms.truthValue(true), source, invention(parts, source), parts);
            default -> call(builtin, terms.truthValue(true), source, null, parts);
        };
    }

    /** Where a name must only be new, the engine can choose one. It is modelled on the metavariable. */
    private @Nullable RuleOperation invention(Term[] parts, Node source) {
        if (!(parts[0] instanceof Metavariable meta)
                || !meta.isSorted()
                || !(grammar.sorts().definition(meta.sort()).builtin() instanceof BuiltinSort.Names names)) {
            return null;
        }
        String stem = meta.sort().name();
        Name like = terms.name(names.mark() + (SymbolSpellings.isAscii(stem) ? stem : "a"));
        return call(Builtin.FRESH_NAME, meta, source, null, like, parts[1]);
    }

    private void addGuarded(Node source) {
        Node test = (Node) source.part(0);
        Node guard = (Node) source.part(1);
        if (!test.constructor().isCall() || !guard.constructor().isCall()) {
            throw InputException.syntax("`if` joins two built-in conditions, and no helper judgment.");
        }
        Node written = terms.node(test.constructor(), flat(test.parts()));
        Term applies = flat(guard);
        conditions.add(new CompiledRule.Condition(written, applies));
        calls.add(call(Builtin.GUARDED, terms.truthValue(true), source, null, flat(written), applies));
    }

    private RuleOperation call(
            Builtin builtin, Term output, Node source, @Nullable RuleOperation reverse, Term... arguments) {
        return new RuleOperation(grammar.builtin(builtin), arguments, new Term[] {output}, source, line, -1, reverse);
    }

    private Term[] flat(Term[] patterns) {
        Term[] flat = new Term[patterns.length];
        for (int i = 0; i < flat.length; i++) {
            flat[i] = flat(patterns[i]);
        }
        return flat;
    }

    private Term flat(Term pattern) {
        if (!pattern.hasCall()) {
            return pattern;
        }
        Node node = (Node) pattern;
        Term[] parts = flat(node.parts());
        if (!node.constructor().isCall()) {
            return terms.node(node.constructor(), parts);
        }
        Metavariable value = Metavariable.temporary(size++);
        calls.add(new RuleOperation(node.constructor(), parts, new Term[] {value}, node, line, -1, null));
        return value;
    }
}
