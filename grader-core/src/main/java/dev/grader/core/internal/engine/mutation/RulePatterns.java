package dev.grader.core.internal.engine.mutation;

import dev.grader.core.internal.engine.generate.SubjectSlot;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.kernel.term.TermRewriter;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.Patterns;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** One rule that is being mutated: its lines, operations to rewrite them, and the mutations proposed so far. */
final class RulePatterns {
    /**
     * The position of a subterm in a rule.
     *
     * @param line which line it is in
     * @param term what stands there
     * @param parent the node that has it
     * @param isBuilt whether the rule builds this term, rather than matches it
     * @param rebuild gives the whole line with another term there
     */
    record Site(int line, Term term, Node parent, boolean isBuilt, Function<Term, Node> rebuild) {}

    final RuleSystem system;
    final TermFactory terms;
    final SortHierarchy sorts;
    /** The premises and side conditions, and then the conclusion. */
    final List<Node> lines;

    final List<Metavariable> metavariables;
    /** The mutations that have been proposed for this rule so far. */
    final List<Mutation> mutations = new ArrayList<>();

    private int invented;

    RulePatterns(RuleSystem system, Rule rule, TermFactory terms) {
        this.system = system;
        this.terms = terms;
        sorts = system.grammar().sorts();
        lines = new ArrayList<>(rule.above());
        lines.add(rule.conclusion());
        metavariables = rule.metavariables();
    }

    void propose(List<Node> changed, String description, Mutation.Placement placement, Mutant.Reach reach) {
        mutations.add(new Mutation(changed, description, placement, reach));
    }

    /** Returns the slot of the judgment that holds the program, or -1. */
    int subjectOf(Constructor judgment) {
        return SubjectSlot.of(system, judgment);
    }

    /** Returns the premises and side conditions. */
    List<Node> above() {
        return lines.subList(0, last());
    }

    int last() {
        return lines.size() - 1;
    }

    Node conclusion() {
        return lines.get(last());
    }

    List<Site> sites() {
        List<Site> sites = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            Node whole = lines.get(line);
            if (line < last() && whole.constructor().isCall()) {
                add(new Site(line, whole, whole, true, Node.class::cast), sites);
                continue;
            }
            for (int slot = 0; slot < whole.arity(); slot++) {
                boolean result = whole.is(Builtin.EQUAL)
                        ? slot == 1
                        : whole.constructor().isOutput(slot);
                Site outer = new Site(line, whole, whole, result == (line == last()), Node.class::cast);
                add(within(outer, whole, slot), sites);
            }
        }
        return sites;
    }

    private void add(Site site, List<Site> sites) {
        sites.add(site);
        for (int slot = 0; site.term() instanceof Node node && slot < node.arity(); slot++) {
            add(within(site, node, slot), sites);
        }
    }

    private Site within(Site outer, Node node, int slot) {
        Function<Term, Node> rebuild = term -> outer.rebuild().apply(with(node, slot, term));
        return new Site(outer.line(), node.part(slot), node, outer.isBuilt(), rebuild);
    }

    Node with(Node node, int slot, Term part) {
        Term[] parts = node.parts();
        parts[slot] = part;
        return terms.node(node.constructor(), parts);
    }

    List<Node> withLine(int line, Node changed) {
        List<Node> changedLines = new ArrayList<>(lines);
        changedLines.set(line, changed);
        return changedLines;
    }

    List<Node> replace(List<Node> within, Map<Term, Term> replacements) {
        return new ArrayList<>(within.stream()
                .map(line -> (Node) TermRewriter.replace(terms, line, replacements::get))
                .toList());
    }

    Node call(Builtin builtin, Term... parts) {
        return terms.node(system.grammar().builtin(builtin), parts);
    }

    Metavariable fresh(Sort sort) {
        invented++;
        return new Metavariable(
                sort.name() + "'".repeat(invented % 2 + 2), metavariables.size() + invented, sort, sorts.within(sort));
    }

    Set<Metavariable> metavariablesOf(Term... patterns) {
        Set<Metavariable> found = new LinkedHashSet<>();
        for (Term pattern : patterns) {
            found.addAll(Patterns.metavariables(pattern));
        }
        return found;
    }

    String show(Term term) {
        return Messages.marked(system.printer().brief(term));
    }

    static boolean isInteger(Term term) {
        Builtin builtin = term instanceof Node node ? node.constructor().builtin() : null;
        return builtin == null ? term.isA(Sort.INTEGER) : builtin.isArithmetic();
    }
}
