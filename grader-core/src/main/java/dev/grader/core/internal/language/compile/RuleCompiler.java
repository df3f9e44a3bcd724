package dev.grader.core.internal.language.compile;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.rule.RuleOperation;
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

/**
 * Translates a {@link Rule} into a {@link CompiledRule}: each call of a function or built-in in a pattern is replaced
 * by a new metavariable, and becomes an operation of its own.
 */
public final class RuleCompiler {
    /** Ordering the operations takes quadratic time, so their number is limited. */
    private static final int MAX_OPERATIONS = 100;

    private final List<Node> premises = new ArrayList<>();
    private final List<CompiledRule.Condition> conditions = new ArrayList<>();
    private final List<RuleOperation> operations = new ArrayList<>();
    private final Grammar grammar;
    private final TermFactory terms;
    private int bindingCount;
    private int line = RuleOperation.INPUT;

    private RuleCompiler(Grammar grammar, TermFactory terms) {
        this.grammar = grammar;
        this.terms = terms;
    }

    /** Throws {@link InputException} if nothing in the rule gives one of its metavariables a value. */
    public static CompiledRule compile(Rule rule, Grammar grammar, TermFactory terms) {
        return new RuleCompiler(grammar, terms).compile(rule);
    }

    private CompiledRule compile(Rule rule) {
        bindingCount = rule.metavariables().size();
        boolean equation = rule.conclusion().is(Builtin.EQUAL);
        Node head = equation ? (Node) rule.conclusion().part(0) : rule.conclusion();
        Constructor relation = head.constructor();
        Term[] inputs = flatten(head.inputs());
        for (line = 0; line < rule.above().size(); line++) {
            add(rule.above().get(line));
        }
        line = RuleOperation.RESULT;
        Term[] outputs = flatten(equation ? new Term[] {rule.conclusion().part(1)} : head.outputs());
        if (operations.size() > MAX_OPERATIONS) {
            throw InputException.limit(
                    "A rule may have " + MAX_OPERATIONS + " premises, side conditions and computed terms in all.");
        }
        Node conclusion = equation ? terms.node(relation, inputs) : terms.judgment(relation, inputs, outputs);
        CompiledRule.Schedule schedule =
                new ModeAnalysis(rule, inputs, outputs, operations).schedule(relation, grammar.sorts());
        return new CompiledRule(rule, conclusion, outputs, premises, conditions, operations, bindingCount, schedule);
    }

    private void add(Node source) {
        if (source.is(Builtin.GUARDED)) {
            addGuarded(source);
            return;
        }
        Node flat = terms.node(source.constructor(), flatten(source.parts()));
        Builtin builtin = source.constructor().builtin();
        if (Rule.isPremise(source)) {
            operations.add(new RuleOperation(
                    flat.constructor(), flat.inputs(), flat.outputs(), source, line, premises.size(), null));
            premises.add(flat);
            return;
        }
        conditions.add(new CompiledRule.Condition(source, terms.truthValue(true)));
        operations.add(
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
                call(builtin, terms.truthValue(true), source, chooseFreshName(parts, source), parts);
            default -> call(builtin, terms.truthValue(true), source, null, parts);
        };
    }

    /** The reverse of {@code x ∉ t}: if nothing else binds {@code x}, a fresh name is chosen, spelt after its sort. */
    private @Nullable RuleOperation chooseFreshName(Term[] parts, Node source) {
        if (!(parts[0] instanceof Metavariable meta)
                || !meta.isSorted()
                || !(grammar.sorts().definition(meta.sort()).builtin() instanceof BuiltinSort.Names names)) {
            return null;
        }
        String stem = meta.sort().name();
        Name like = terms.name(meta.sort(), names.mark() + (SymbolSpellings.isAscii(stem) ? stem : "a"));
        return call(Builtin.FRESH_NAME, meta, source, null, like, parts[1]);
    }

    private void addGuarded(Node source) {
        Node test = (Node) source.part(0);
        Node guard = (Node) source.part(1);
        if (!test.constructor().isCall() || !guard.constructor().isCall()) {
            throw InputException.syntax("`if` joins two built-in conditions, and no helper judgment.");
        }
        Node written = terms.node(test.constructor(), flatten(test.parts()));
        Term applies = flatten(guard);
        conditions.add(new CompiledRule.Condition(test, applies));
        operations.add(call(Builtin.GUARDED, terms.truthValue(true), source, null, flatten(written), applies));
    }

    private RuleOperation call(
            Builtin builtin, Term output, Node source, @Nullable RuleOperation reverse, Term... arguments) {
        return new RuleOperation(grammar.builtin(builtin), arguments, new Term[] {output}, source, line, -1, reverse);
    }

    private Term[] flatten(Term[] patterns) {
        Term[] flat = new Term[patterns.length];
        for (int i = 0; i < flat.length; i++) {
            flat[i] = flatten(patterns[i]);
        }
        return flat;
    }

    private Term flatten(Term pattern) {
        if (!pattern.hasCall()) {
            return pattern;
        }
        Node node = (Node) pattern;
        Term[] parts = flatten(node.parts());
        if (!node.constructor().isCall()) {
            return terms.node(node.constructor(), parts);
        }
        Metavariable value = Metavariable.temporary(bindingCount++);
        operations.add(new RuleOperation(node.constructor(), parts, new Term[] {value}, node, line, -1, null));
        return value;
    }
}
