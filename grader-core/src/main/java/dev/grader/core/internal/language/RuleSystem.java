package dev.grader.core.internal.language;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.rule.RuleOperation;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.grammar.Grammar;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import dev.grader.core.internal.language.syntax.Syntax;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A loaded system: its syntax and its rules. Immutable, and safe to share between threads. */
public final class RuleSystem {
    private static final CompiledRule[] NONE = {};

    private final Syntax syntax;
    private final SystemMetadata metadata;
    private final List<CompiledRule> allRules;
    private final List<CompiledRule> rules = new ArrayList<>();
    private final Map<String, List<CompiledRule>> byName = new HashMap<>();
    /** By constructor id. */
    private final CompiledRule[][] byRelation;

    private final BitSet undirected = new BitSet();
    private final BitSet recursive = new BitSet();

    /** {@code clauses} holds the rules of judgments and helpers, and the equations of functions. */
    public RuleSystem(Syntax syntax, SystemMetadata metadata, List<CompiledRule> clauses) {
        this.syntax = syntax;
        this.metadata = metadata;
        this.allRules = List.copyOf(clauses);
        int ids = 0;
        for (SyntaxForm form : syntax.grammar().forms()) {
            ids = Math.max(ids, form.constructor().id() + 1);
        }
        byRelation = new CompiledRule[ids][];
        Arrays.fill(byRelation, NONE);
        for (CompiledRule rule : clauses) {
            add(rule);
        }
        findUndirected();
    }

    private void add(CompiledRule rule) {
        int id = rule.relation.id();
        byRelation[id] = Arrays.copyOf(byRelation[id], byRelation[id].length + 1);
        byRelation[id][byRelation[id].length - 1] = rule;
        for (RuleOperation operation : rule.operations) {
            if (operation.relation == rule.relation) {
                recursive.set(id);
            }
        }
        if (rule.relation.role() == Constructor.Role.JUDGMENT) {
            rules.add(rule);
            for (String name : rule.source.names()) {
                List<CompiledRule> named = new ArrayList<>(byName.getOrDefault(Rule.normalizeName(name), List.of()));
                named.add(rule);
                byName.put(Rule.normalizeName(name), List.copyOf(named));
            }
        }
    }

    private void findUndirected() {
        for (int before = -1; before < undirected.cardinality(); ) {
            before = undirected.cardinality();
            for (CompiledRule rule : rules) {
                boolean directed = rule.evaluationOrder != null;
                for (Node premise : rule.premises) {
                    directed &= isDirected(premise.constructor());
                }
                if (!directed) {
                    undirected.set(rule.relation.id());
                }
            }
        }
    }

    /** The same system with other rules, such as a faulty variant. Terms of the one are terms of the other. */
    public RuleSystem withRules(List<CompiledRule> others) {
        return new RuleSystem(syntax, metadata, others);
    }

    public String name() {
        return metadata.name();
    }

    public SystemMetadata metadata() {
        return metadata;
    }

    public Syntax syntax() {
        return syntax;
    }

    public Grammar grammar() {
        return syntax.grammar();
    }

    public TermPrinter printer() {
        return syntax.printer();
    }

    /** The judgment whose left side is a program. */
    public Constructor mainJudgment() {
        return grammar().main().constructor();
    }

    /** A fault unless the main judgment has a program on its left and an outcome on its right. */
    public void requirePrograms() {
        SyntaxForm main = grammar().main();
        if (main.layout().sides(main.results()) == null) {
            throw InputException.syntax(name() + " has no programs to run: its main judgment, `" + main.layout()
                    + "`, does not lead from inputs to results.");
        }
    }

    /** The file and line of a declared sort. */
    public String locationOf(Sort sort) {
        return metadata.sortLocations().getOrDefault(sort, name());
    }

    /** The step that this judgment repeats, if it is a multi-step judgment. */
    public @Nullable Constructor stepOf(Constructor judgment) {
        return metadata.repeats().get(judgment);
    }

    /** Whether a normal form is a result rather than stuck. Where no values are declared, every one is. */
    public boolean isValue(Term[] configuration) {
        Sort values = metadata.values();
        return values == null || Arrays.stream(configuration).anyMatch(part -> part.isA(values));
    }

    public List<CompiledRule> allRules() {
        return allRules;
    }

    /** The rules that students use. */
    public List<CompiledRule> rules() {
        return Collections.unmodifiableList(rules);
    }

    /** The rules or equations of a judgment, helper or function. The array is not to be changed. */
    public CompiledRule[] rulesOf(Constructor relation) {
        return byRelation[relation.id()];
    }

    /** The rules of this name, of which each judgment may have one. */
    public List<CompiledRule> rulesNamed(String name) {
        return byName.getOrDefault(Rule.normalizeName(name), List.of());
    }

    /** Whether the judgment's results can be computed from its inputs, with nothing to guess. */
    public boolean isDirected(Constructor judgment) {
        return !undirected.get(judgment.id());
    }

    public boolean isRecursive(Constructor relation) {
        return recursive.get(relation.id());
    }
}
