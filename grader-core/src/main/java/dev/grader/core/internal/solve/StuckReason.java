package dev.grader.core.internal.solve;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.explain.ConditionWording;
import dev.grader.core.internal.kernel.Answer;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.Matcher;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.rules.Call;
import dev.grader.core.internal.rules.Clause;
import dev.grader.core.internal.rules.Rule;
import dev.grader.core.internal.rules.RuleSystem;
import dev.grader.core.internal.syntax.Printer;
import dev.grader.core.internal.term.Meta;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.term.Term;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Wording;
import dev.grader.core.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says why a program is stuck: the innermost goal that no rule derives, and why each rule that comes close fails. */
public final class StuckReason {
    private final RuleSystem system;
    private final Evaluator evaluator;
    private final Matcher matcher;
    private final Printer printer;
    /** A premise that has no derivation and is to blame in its own right. */
    private @Nullable Query deeper;

    private @Nullable String closest;

    private StuckReason(Solver solver, Printer printer) {
        system = solver.system();
        evaluator = solver.evaluator();
        matcher = new Matcher(evaluator.terms());
        this.printer = printer;
    }

    /** The reason, a sentence a line. */
    public static List<String> of(Node stuckAt, Solver solver, Printer printer) {
        try {
            return new StuckReason(solver, printer).explain(stuckAt);
        } catch (Fault limit) {
            return List.of("No rule derives `" + printer.brief(stuckAt) + "`.");
        }
    }

    /** The first rule that the reason names; null if it names none. */
    public static @Nullable String closestRule(Node stuckAt, Solver solver) {
        StuckReason reason = new StuckReason(solver, solver.system().printer());
        try {
            reason.explain(stuckAt);
        } catch (Fault limit) {
            return null;
        }
        return reason.closest;
    }

    private List<String> explain(Node goal) {
        if (!system.isDirected(goal.constructor())
                || !Arrays.stream(goal.inputs()).allMatch(Term::isGround)
                || isAsked(goal)) {
            return List.of("No rule derives " + show(goal) + ".");
        }
        Query query = new Query(goal.constructor(), goal.inputs(), evaluator.terms());
        while (true) {
            deeper = null;
            closest = null;
            List<String> lines = new ArrayList<>();
            for (Clause rule : system.rulesOf(query.relation)) {
                @Nullable Term[] bindings = new Term[rule.size];
                if (matcher.match(rule.inputs, query.inputs, bindings)) {
                    lines.add(failure(rule, bindings));
                } else if (hasShape(rule, query)) {
                    lines.add(rule.name() + " is only about " + show(rule.rule.conclusion()) + ".");
                }
                closest = closest == null && !lines.isEmpty() ? rule.name() : closest;
            }
            if (deeper == null) {
                lines.add(
                        0,
                        "No rule derives " + show(query.goal())
                                + (lines.isEmpty() ? ": none is about such a term." : "."));
                return lines;
            }
            query = deeper;
        }
    }

    /** Whether the search had asked for a particular result, which following the inputs alone would not explain. */
    private static boolean isAsked(Node goal) {
        return Arrays.stream(goal.outputs()).anyMatch(result -> result != Meta.ANY);
    }

    /** Whether the rule is about a term with the same outermost form, operator and all. */
    private boolean hasShape(Clause rule, Query query) {
        boolean same = false;
        for (int i = 0; i < rule.inputs.length; i++) {
            if (rule.inputs[i] instanceof Node wanted) {
                if (!(query.inputs[i] instanceof Node given) || given.constructor() != wanted.constructor()) {
                    return false;
                }
                same = true;
                for (int slot = 0; slot < Math.min(wanted.arity(), given.arity()); slot++) {
                    boolean operator = wanted.part(slot) instanceof Node symbol
                            && symbol.arity() == 0
                            && !Words.continues(
                                    symbol.constructor().key().isEmpty()
                                            ? 'e'
                                            : symbol.constructor().key().charAt(0));
                    same &= !operator || wanted.part(slot) == given.part(slot);
                }
            }
        }
        return same;
    }

    private String failure(Clause rule, @Nullable Term[] bindings) {
        for (Call call : requireNonNull(rule.plan)) {
            Term[] inputs = matcher.fill(call.inputs, bindings);
            List<Answer> answers = evaluator.answers(call.relation, inputs).all();
            Term[] wanted = matcher.fill(call.outputs, bindings);
            if (matcher.matchAny(call.outputs, answers, bindings)) {
                continue;
            }
            if (call.isPremise()) {
                return premise(rule, new Query(call.relation, inputs, evaluator.terms()), wanted, answers);
            }
            if (call.source.constructor().isCall()
                    && (call.line < 0 || Rule.isPremise(rule.rule.above().get(call.line)))) {
                return rule.name() + " needs " + show(matcher.fill(call.source, bindings)) + ", which has no value.";
            }
            return ConditionWording.unmet(rule.rule, rule.rule.above().get(call.line), bindings, printer, this::show);
        }
        return rule.name() + " gives a term of the wrong sort.";
    }

    private String premise(Clause rule, Query query, Term[] wanted, List<Answer> answers) {
        String needs = rule.name() + " needs " + show(query.judgment(wanted));
        if (!answers.isEmpty()) {
            return needs + ", but what holds is " + show(query.judgment(answers.get(0).outputs)) + ".";
        }
        boolean isStep = system.declared().repeats().containsValue(query.relation);
        if (isStep && system.isValue(query.inputs)) {
            return needs + ", but " + show(query.inputs[0]) + " is a value and takes no step.";
        }
        deeper = deeper == null ? query : deeper;
        return needs + ", which has no derivation.";
    }

    private String show(Term term) {
        return Wording.marked(printer.brief(term));
    }

    /** Why a run has no result, for a person; a sentence a line. */
    public static List<String> of(Outcome outcome, Solver solver, Printer printer) {
        return switch (outcome.kind()) {
            case RESULT -> List.of();
            case STUCK -> of(requireNonNull(outcome.stuckAt()), solver, printer);
            case DIVERGES -> List.of("A configuration recurs, so the run never ends.");
            case TIMEOUT -> List.of(outcome.limit());
        };
    }
}
