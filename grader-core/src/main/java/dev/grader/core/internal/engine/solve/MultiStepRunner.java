package dev.grader.core.internal.engine.solve;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.solve.MultiStepRules.Shape;
import dev.grader.core.internal.kernel.AnswerSet;
import dev.grader.core.internal.kernel.Kernel;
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
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a multi-step judgment by taking single steps, one after another. Searching the judgment's own rules would not
 * terminate, because a rule of transitivity can be applied for ever.
 */
final class MultiStepRunner {
    /** Up to this many steps, a derivation leans to the right as in a textbook. A longer one is balanced. */
    private static final int MAX_UNBALANCED = 1_000;

    /** The steps taken so far, as a linked list that starts with the last. */
    private record Trail(Derivation last, @Nullable Trail before) {}

    /** The normal forms that {@link #run} has reached, as judgments. */
    final List<Node> normalForms = new ArrayList<>();

    private final SolverEvaluator evaluator;
    private final TermFactory terms;
    private final RuleSystem system;
    private final Constructor many;
    private final Constructor step;
    private final Map<Shape, CompiledRule> rules;
    /** While derivations are kept: for each configuration in the queue, the steps that led to it. */
    private final IdentityHashMap<Query, Trail> trails = new IdentityHashMap<>();

    MultiStepRunner(SolverEvaluator evaluator, Constructor many) {
        this.evaluator = evaluator;
        this.many = many;
        terms = evaluator.terms();
        system = evaluator.system();
        step = requireNonNull(system.stepOf(many));
        rules = MultiStepRules.of(system, many);
    }

    /** Follows every path to its normal form. With a {@code tracer}, follows only the first and reports each step. */
    Outcome run(Query start, @Nullable Consumer<Derivation> tracer) {
        List<Node> results = new ArrayList<>();
        Node stuck = null;
        TailCallQueue queue = new TailCallQueue();
        for (Query at = query(start.inputs); at != null; at = queue.next(at)) {
            List<QueryAnswer> next = evaluator.answers(at).all();
            if (next.isEmpty()) {
                normalForms.add(Goals.withResults(start, at.inputs));
                if (system.isValue(at.inputs)) {
                    results.add(normalForms.get(normalForms.size() - 1));
                } else if (stuck == null) {
                    stuck = Goals.open(at);
                }
            } else if (tracer != null) {
                next = next.subList(0, 1);
                tracer.accept(Derivation.of(next.get(0)));
            }
            for (QueryAnswer answer : next) {
                queue.add(query(answer.outputs));
            }
        }
        return Outcome.of(results, results.isEmpty() && queue.hasCycle(), stuck);
    }

    /** The steps of a shortest path to the goal's result, or to a normal form if that is {@code ?}; null if none. */
    @Nullable
    List<Derivation> pathTo(Node goal) {
        TailCallQueue queue = new TailCallQueue();
        for (Query at = query(goal.inputs()); at != null; at = queue.next(at)) {
            Trail trail = trails.remove(at);
            boolean fits = evaluator.matcher.matchesGoal(goal.outputs(), at.inputs);
            if ((fits && !Kernel.wantsNormalForm(goal)) || (!expand(at, trail, queue) && fits)) {
                return steps(trail);
            }
        }
        return null;
    }

    /** Every configuration that can be reached, for a rule that has the multi-step judgment as a premise. */
    AnswerSet reachable(Query start) {
        List<QueryAnswer> answers = new ArrayList<>();
        Set<Query> seen = new HashSet<>();
        TailCallQueue queue = new TailCallQueue();
        for (Query at = query(start.inputs); at != null; at = queue.next(at)) {
            at.chargeForStorage();
            Trail trail = trails.remove(at);
            Derivation derivation = evaluator.keepsDerivations ? assemble(start.inputs, steps(trail)) : null;
            if (seen.add(at) && (derivation != null || !evaluator.keepsDerivations)) {
                answers.add(derivation == null ? new QueryAnswer(at.inputs) : new DerivedAnswer(at.inputs, derivation));
            }
            expand(at, trail, queue);
        }
        return new AnswerSet(answers, false);
    }

    /** Queues the configurations that one step leads to, and returns whether there are any. */
    private boolean expand(Query at, @Nullable Trail trail, TailCallQueue queue) {
        List<QueryAnswer> answers = evaluator.answers(at).all();
        for (QueryAnswer answer : answers) {
            Query next = query(answer.outputs);
            queue.add(next);
            if (evaluator.keepsDerivations) {
                trails.put(next, new Trail(Derivation.of(answer), trail));
            }
        }
        return !answers.isEmpty();
    }

    /** Derives the multi-step judgment along these steps. Returns null if it lacks rules of the shapes needed. */
    @Nullable
    Derivation assemble(Term[] start, List<Derivation> path) {
        if (path.isEmpty()) {
            CompiledRule reflexive = rules.get(Shape.REFLEXIVE);
            return reflexive == null ? null : new Derivation(reflexive, terms.judgment(many, start, start), List.of());
        }
        if (rules.containsKey(Shape.SINGLE_STEP)
                && rules.containsKey(Shape.TRANSITIVE)
                && path.size() > MAX_UNBALANCED) {
            List<Derivation> rest = path.subList(path.size() / 2, path.size());
            Derivation left = requireNonNull(assemble(start, path.subList(0, path.size() / 2)));
            return join(Shape.TRANSITIVE, left, assemble(left.conclusion.outputs(), rest));
        }
        boolean fromEnd = rules.containsKey(Shape.STEP_FIRST) || rules.containsKey(Shape.TRANSITIVE);
        Derivation derivation = lift(path.get(fromEnd ? path.size() - 1 : 0));
        for (int i = 1; i < path.size(); i++) {
            derivation = fromEnd
                    ? prepend(path.get(path.size() - 1 - i), derivation)
                    : join(Shape.STEP_LAST, derivation, path.get(i));
        }
        return derivation;
    }

    /** Derives {@code t →* t'} from {@code t → t'}. */
    private @Nullable Derivation lift(Derivation one) {
        Node judgment = one.conclusion;
        CompiledRule single = rules.get(Shape.SINGLE_STEP);
        if (single != null) {
            return new Derivation(single, terms.judgment(many, judgment.inputs(), judgment.outputs()), List.of(one));
        }
        return rules.containsKey(Shape.STEP_FIRST)
                ? join(Shape.STEP_FIRST, one, assemble(judgment.outputs(), List.of()))
                : join(Shape.STEP_LAST, assemble(judgment.inputs(), List.of()), one);
    }

    private @Nullable Derivation prepend(Derivation one, @Nullable Derivation rest) {
        return rules.containsKey(Shape.STEP_FIRST)
                ? join(Shape.STEP_FIRST, one, rest)
                : join(Shape.TRANSITIVE, lift(one), rest);
    }

    /** Joins two consecutive parts of a run. Returns null if a part or the rule is missing. */
    private @Nullable Derivation join(Shape shape, @Nullable Derivation first, @Nullable Derivation second) {
        CompiledRule rule = rules.get(shape);
        if (rule == null || first == null || second == null) {
            return null;
        }
        Node judgment = terms.judgment(many, first.conclusion.inputs(), second.conclusion.outputs());
        return new Derivation(
                rule, judgment, MultiStepRules.isReversed(rule) ? List.of(second, first) : List.of(first, second));
    }

    private static List<Derivation> steps(@Nullable Trail trail) {
        List<Derivation> steps = new ArrayList<>();
        for (Trail at = trail; at != null; at = at.before()) {
            steps.add(at.last());
        }
        Collections.reverse(steps);
        return steps;
    }

    private Query query(Term[] configuration) {
        return new Query(step, configuration, terms);
    }
}
