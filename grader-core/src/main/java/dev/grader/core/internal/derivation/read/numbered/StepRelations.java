package dev.grader.core.internal.derivation.read.numbered;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.engine.solve.MultiStepRules;
import dev.grader.core.internal.engine.solve.MultiStepRules.Shape;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.Layout;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import dev.grader.core.internal.text.SourceSpan;
import dev.grader.core.internal.text.TermText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A small-step judgment, and its multi-step judgment if the system has one. The multi-step rules are recognised by the
 * shape of their premises. The kernel checks the steps built with them like any others.
 */
final class StepRelations {

    final Constructor single;
    final @Nullable Constructor multi;
    final String arrow;
    final String multiArrow;

    private final RuleSystem system;
    private final TermFactory terms;
    private final Map<Shape, CompiledRule> rules;

    private StepRelations(RuleSystem system, TermFactory terms, SyntaxForm step, String arrow) {
        this.system = system;
        this.terms = terms;
        this.arrow = arrow;
        single = step.constructor();
        Constructor repeating = null;
        String repeatingArrow = arrow;
        for (SyntaxForm form : system.grammar().judgments()) {
            String own = arrow(form);
            if (system.stepOf(form.constructor()) == single && own != null) {
                repeating = form.constructor();
                repeatingArrow = own;
            }
        }
        multi = repeating;
        multiArrow = repeatingArrow;
        rules = multi == null ? Map.of() : MultiStepRules.of(system, multi);
    }

    /**
     * Finds each judgment whose inputs and outputs have the same sorts. Those with a multi-step judgment come first.
     */
    static List<StepRelations> of(RuleSystem system, TermFactory terms) {
        List<StepRelations> all = new ArrayList<>();
        for (SyntaxForm form : system.grammar().judgments()) {
            Constructor judgment = form.constructor();
            boolean steps = system.stepOf(judgment) == null && judgment.inputs().length == judgment.outputs().length;
            for (int i = 0; steps && i < judgment.inputs().length; i++) {
                steps = judgment.slotSort(judgment.inputs()[i]).equals(judgment.slotSort(judgment.outputs()[i]));
            }
            String arrow = arrow(form);
            if (steps && arrow != null) {
                StepRelations relations = new StepRelations(system, terms, form, arrow);
                all.add(relations.multi == null ? all.size() : 0, relations);
            }
        }
        return all;
    }

    private static @Nullable String arrow(SyntaxForm form) {
        Layout.Sides sides = form.layout().sides(form.results());
        if (sides == null) {
            return null;
        }
        List<String> tokens = new ArrayList<>();
        for (int at = sides.programEnd(); at < sides.outcomeStart(); at++) {
            tokens.add(form.layout().item(at).text());
        }
        return String.join(" ", tokens);
    }

    /** The text without the arrow that a line of a sequence may start with. */
    TextSlice withoutArrow(TextSlice text) {
        for (String spelling : system.grammar().spellings().of(arrow)) {
            byte[] bytes = spelling.getBytes(UTF_8);
            if (text.startsWith(0, bytes)) {
                return text.from(bytes.length).trim();
            }
        }
        return text;
    }

    /**
     * Returns a span for the judgment {@code from → to}, as if it were written out on a line that starts at this
     * offset.
     */
    SourceSpan joining(TextSlice from, TextSlice to, int start) {
        return new JoinedSpan(from, arrow, to, start);
    }

    private record JoinedSpan(TextSlice from, String arrow, TextSlice to, int start) implements SourceSpan {
        @Override
        public TermText termText() {
            TermText.Builder termText = new TermText.Builder().append(from + " " + arrow + " ", start);
            return to.start() == start
                    ? termText.append(to.termText()).build(to.origin(to.length()))
                    : termText.append(to.toString(), start).build(start);
        }
    }

    Node judgment(Constructor relation, NumberedLine from, NumberedLine to) {
        return terms.judgment(
                relation, from.requireTerm().inputs(), to.requireTerm().inputs());
    }

    /**
     * Builds a multi-step derivation from the first term to the last, or returns null if the system has no rules for
     * that.
     */
    @Nullable
    Step repeat(List<NumberedLine> chain, int start) {
        int last = chain.size() - 1;
        if (last == 0) {
            return rules.containsKey(Shape.REFLEXIVE) ? by(Shape.REFLEXIVE, chain, 0, 0, start) : null;
        }
        if (rules.containsKey(Shape.SINGLE_STEP) && (last == 1 || rules.containsKey(Shape.TRANSITIVE))) {
            return halves(chain, 0, last, start);
        }
        boolean lifts = rules.containsKey(Shape.SINGLE_STEP);
        if (!lifts && !rules.containsKey(Shape.REFLEXIVE)) {
            return null;
        }
        int seed = lifts ? 1 : 0;
        Step tree = null;
        if (rules.containsKey(Shape.STEP_FIRST)) {
            tree = halves(chain, last - seed, last, start);
            for (int from = last - seed - 1; from >= 0; from--) {
                tree = by(
                        Shape.STEP_FIRST,
                        chain,
                        from,
                        last,
                        start,
                        chain.get(from + 1).requireStep(),
                        tree);
            }
        } else if (rules.containsKey(Shape.STEP_LAST)) {
            tree = halves(chain, 0, seed, start);
            for (int to = seed + 1; to <= last; to++) {
                tree = by(
                        Shape.STEP_LAST,
                        chain,
                        0,
                        to,
                        start,
                        tree,
                        chain.get(to).requireStep());
            }
        }
        return tree;
    }

    /** Builds a balanced tree with the transitive rule, so that its depth and this recursion are logarithmic. */
    private Step halves(List<NumberedLine> chain, int from, int to, int start) {
        if (to == from) {
            return by(Shape.REFLEXIVE, chain, from, to, start);
        }
        if (to == from + 1) {
            return by(Shape.SINGLE_STEP, chain, from, to, start, chain.get(to).requireStep());
        }
        int middle = (from + to) >>> 1;
        Step first = halves(chain, from, middle, start);
        return by(Shape.TRANSITIVE, chain, from, to, start, first, halves(chain, middle, to, start));
    }

    private Step by(Shape shape, List<NumberedLine> chain, int from, int to, int start, Step... above) {
        Node judgment = judgment(multi == null ? single : multi, chain.get(from), chain.get(to));
        SourceSpan written = new JoinedSpan(chain.get(from).text, multiArrow, chain.get(to).text, start);
        CompiledRule rule = requireNonNull(rules.get(shape));
        List<Step> premises = MultiStepRules.isReversed(rule) ? List.of(above[1], above[0]) : List.of(above);
        return Step.by(rule.name(), judgment, premises, written);
    }
}
