package dev.grader.core.internal.engine.solve;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.kernel.AnswerSet;
import dev.grader.core.internal.kernel.Derivation;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.Matcher;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.QueryAnswer;
import dev.grader.core.internal.kernel.TailCallQueue;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a multi-step judgment by taking its steps one after another. Searching its own rules would not do: a rule of
 * transitivity can be applied for ever.
 */
final class MultiStepRunner {
    /** Up to this many steps, a tree leans to the right as a textbook's does; beyond, it is balanced. */
    private static final int LEANING = 1_000;

    /** The steps taken so far, the last one first. */
    private record Path(Derivation last, @Nullable Path before) {}

    /** Those that a run has come to. */
    final List<Node> normalForms = new ArrayList<>();

    private final Evaluator evaluator;
    private final TermFactory terms;
    private final RuleSystem system;
    private final Constructor many;
    private final Constructor step;

    // The multi-step judgment's rules, told by their premises.
    private @Nullable CompiledRule none;
    private @Nullable CompiledRule single;
    private @Nullable CompiledRule joining;
    private @Nullable CompiledRule stepFirst;
    private @Nullable CompiledRule stepLast;

    MultiStepRunner(Evaluator evaluator, Constructor many) {
        this.evaluator = evaluator;
        this.many = many;
        terms = evaluator.terms();
        system = evaluator.system();
        step = requireNonNull(system.stepOf(many));
        for (CompiledRule rule : system.rulesOf(many)) {
            classify(rule);
        }
    }

    /** Follows every path to its normal form; or, if there is someone to tell of each step, just the first. */
    Outcome run(Query start, @Nullable Consumer<Derivation> steps) {
        List<Node> results = new ArrayList<>();
        Node stuck = null;
        TailCallQueue<Path> frontier = new TailCallQueue<>();
        Query at = query(start.inputs);
        while (true) {
            List<QueryAnswer> next = evaluator.answers(step, at.inputs).all();
            normalForms.addAll(next.isEmpty() ? List.of(start.judgment(at.inputs)) : List.of());
            if (next.isEmpty() && system.isValue(at.inputs)) {
                results.add(start.judgment(at.inputs));
            } else if (next.isEmpty() && stuck == null) {
                stuck = at.goal();
            } else if (steps != null && !next.isEmpty()) {
                next = next.subList(0, 1);
                steps.accept(requireNonNull(next.get(0).derivation));
            }
            for (QueryAnswer answer : next) {
                frontier.add(query(answer.outputs), null);
            }
            TailCallQueue.Entry<Path> entry = frontier.next(at);
            if (entry == null) {
                return Outcome.of(results, results.isEmpty() && frontier.hasCycle(), stuck);
            }
            at = entry.query();
        }
    }

    /** The steps of a shortest way to the goal's result, or to a normal form if it is left open; null if none. */
    @Nullable
    List<Derivation> pathTo(Node goal) {
        Matcher matcher = new Matcher(terms);
        TailCallQueue<Path> frontier = new TailCallQueue<>();
        for (TailCallQueue.Entry<Path> at = new TailCallQueue.Entry<>(query(goal.inputs()), null);
                at != null;
                at = frontier.next(at.query())) {
            boolean fits = matcher.match(goal.outputs(), at.query().inputs, new Term[0]);
            if ((fits && !Kernel.wantsNormalForm(goal)) || (!expand(at, frontier) && fits)) {
                return steps(at.carried());
            }
        }
        return null;
    }

    /** All that can be reached, for a rule that has the multi-step judgment as a premise. */
    AnswerSet reachable(Query start) {
        List<QueryAnswer> answers = new ArrayList<>();
        Set<Query> seen = new HashSet<>();
        TailCallQueue<Path> frontier = new TailCallQueue<>();
        for (TailCallQueue.Entry<Path> at = new TailCallQueue.Entry<>(query(start.inputs), null);
                at != null;
                at = frontier.next(at.query())) {
            at.query().chargeForStorage();
            Derivation derivation = evaluator.keepsDerivations() ? assemble(start.inputs, steps(at.carried())) : null;
            if (seen.add(at.query()) && (derivation != null || !evaluator.keepsDerivations())) {
                answers.add(new QueryAnswer(at.query().inputs, derivation));
            }
            expand(at, frontier);
        }
        return new AnswerSet(answers, false, start);
    }

    /** Adds what one step leads to, and says whether there is any. */
    private boolean expand(TailCallQueue.Entry<Path> at, TailCallQueue<Path> frontier) {
        List<QueryAnswer> next = evaluator.answers(step, at.query().inputs).all();
        for (QueryAnswer answer : next) {
            frontier.add(
                    query(answer.outputs),
                    answer.derivation == null ? null : new Path(answer.derivation, at.carried()));
        }
        return !next.isEmpty();
    }

    /** The derivation of the multi-step judgment along these steps; null if its rules are of no familiar shape. */
    @Nullable
    Derivation assemble(Term[] start, List<Derivation> path) {
        if (path.isEmpty()) {
            return none == null ? null : new Derivation(none, terms.judgment(many, start, start), List.of());
        }
        if (single != null && joining != null && path.size() > LEANING) {
            List<Derivation> rest = path.subList(path.size() / 2, path.size());
            Derivation left = requireNonNull(assemble(start, path.subList(0, path.size() / 2)));
            return join(joining, left, requireNonNull(assemble(left.conclusion.outputs(), rest)));
        }
        boolean fromEnd = stepFirst != null || joining != null;
        Derivation derivation = alone(path.get(fromEnd ? path.size() - 1 : 0));
        for (int i = 1; derivation != null && i < path.size(); i++) {
            derivation = fromEnd ? prepend(path.get(path.size() - 1 - i), derivation) : append(derivation, path.get(i));
        }
        return derivation;
    }

    private @Nullable Derivation alone(Derivation one) {
        Node judgment = one.conclusion;
        if (single != null) {
            return new Derivation(single, terms.judgment(many, judgment.inputs(), judgment.outputs()), List.of(one));
        }
        Derivation empty = assemble(stepFirst != null ? judgment.outputs() : judgment.inputs(), List.of());
        if (empty == null) {
            return null;
        }
        return stepFirst != null ? join(stepFirst, one, empty) : append(empty, one);
    }

    private @Nullable Derivation prepend(Derivation one, Derivation rest) {
        if (stepFirst != null) {
            return join(stepFirst, one, rest);
        }
        Derivation first = alone(one);
        return first == null || joining == null ? null : join(joining, first, rest);
    }

    private @Nullable Derivation append(Derivation front, Derivation one) {
        return stepLast == null ? null : join(stepLast, front, one);
    }

    private Derivation join(CompiledRule rule, Derivation first, Derivation second) {
        Node judgment = terms.judgment(many, first.conclusion.inputs(), second.conclusion.outputs());
        return new Derivation(rule, judgment, startsWith(rule, 0) ? List.of(first, second) : List.of(second, first));
    }

    private void classify(CompiledRule rule) {
        Node[] premises = rule.premises;
        if (premises.length == 0) {
            none = rule;
        } else if (premises.length == 1 && premises[0].constructor() == step) {
            single = rule;
        } else if (premises.length == 2 && premises[0].constructor() == premises[1].constructor()) {
            joining = premises[0].constructor() == many ? rule : joining;
        } else if (premises.length == 2 && premises[startsWith(rule, 0) ? 0 : 1].constructor() == step) {
            stepFirst = rule;
        } else if (premises.length == 2) {
            stepLast = rule;
        }
    }

    private static boolean startsWith(CompiledRule rule, int premise) {
        return Arrays.equals(rule.premises[premise].inputs(), rule.inputs);
    }

    private static List<Derivation> steps(@Nullable Path path) {
        List<Derivation> steps = new ArrayList<>();
        for (Path at = path; at != null; at = at.before()) {
            steps.add(at.last());
        }
        Collections.reverse(steps);
        return steps;
    }

    private Query query(Term[] configuration) {
        return new Query(step, configuration, terms);
    }
}
