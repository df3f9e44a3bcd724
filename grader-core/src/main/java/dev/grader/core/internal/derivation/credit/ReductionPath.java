package dev.grader.core.internal.derivation.credit;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.tree.StepTraversal;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.QueryAnswer;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a derivation of a multi-step judgment as a path of configurations, however transitivity groups it. A link of
 * the path is a single step, or a multi-step claim with nothing above it. The multi-step rules only join links.
 */
final class ReductionPath {
    private final Constructor many;
    private final Constructor single;
    private final TermFactory terms;
    private final Evaluator evaluator;
    private final Evaluator explorer;
    private final Set<Step> refused;

    private final Map<Query, Query> links = new HashMap<>();

    /** The index of each configuration on the solver's path. */
    private final Map<Query, Integer> indexOnPath = new HashMap<>();

    /**
     * The configurations that a link may start from: those on the solver's path, and those that earlier links reached.
     */
    private final Set<Query> reachable = new HashSet<>();

    private final Set<Query> departed = new HashSet<>();
    private final Set<Step> followed = new HashSet<>();
    private final Set<Step> moving = new HashSet<>();
    private final Set<Step> advancing = new HashSet<>();
    private int furthest;
    private boolean needsEmpty;
    private @Nullable Node last;

    ReductionPath(Solver solver, TermFactory terms, @Nullable Derivation reference, Step root, Set<Step> refused) {
        this.terms = terms;
        this.refused = refused;
        many = root.judgment().constructor();
        single = requireNonNull(solver.system().stepOf(many));
        evaluator = new Evaluator(solver.system(), terms);
        explorer = solver.newEvaluator();
        indexOnPath.put(at(root.judgment().inputs()), 0);
        for (Derivation step : reference == null ? List.<Derivation>of() : reference.steps()) {
            needsEmpty |= step.conclusion.constructor() == many && step.premises.isEmpty();
            for (Derivation premise : step.conclusion.constructor() == many ? step.premises : List.<Derivation>of()) {
                if (premise.conclusion.constructor() == single) {
                    links.put(at(premise.conclusion.inputs()), at(premise.conclusion.outputs()));
                }
            }
        }
        Query next = links.get(at(root.judgment().inputs()));
        while (next != null && indexOnPath.putIfAbsent(next, indexOnPath.size()) == null) {
            next = links.get(next);
        }
        reachable.addAll(indexOnPath.keySet());
        walk(root);
    }

    /** Whether it is a step of the multi-step judgment. */
    boolean joins(Step step) {
        return step.judgment().constructor() == many;
    }

    /**
     * The premises of a joining step, without links that start off the path. A shared premise is returned only once.
     */
    List<Step> followed(Step step) {
        return step.above(false).stream().filter(followed::remove).toList();
    }

    /** Whether a joining step contributes to the path, as opposed to being padding. */
    boolean advances(Step step) {
        return advancing.contains(step);
    }

    private void walk(Step root) {
        Set<Step> open = new HashSet<>();
        Set<Step> closed = new HashSet<>();
        Deque<Step> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Step step = pending.element();
            List<Step> above = joins(step) ? step.above(false) : List.of();
            if (open.add(step) && !above.isEmpty()) {
                if (above.size() == 2 && !starts(above.get(0), step) && starts(above.get(1), step)) {
                    Collections.reverse(above);
                }
                for (int i = above.size() - 1; i >= 0; i--) {
                    pending.push(above.get(i));
                }
            } else if (closed.add(pending.pop())) {
                close(step, above);
            }
        }
    }

    private boolean starts(Step premise, Step step) {
        return isPartOfPath(premise)
                && terms.equal(premise.judgment().inputs(), step.judgment().inputs());
    }

    private boolean isPartOfPath(Step step) {
        return joins(step) || step.judgment().constructor() == single;
    }

    private void close(Step step, List<Step> above) {
        if (joins(step)) {
            followed.add(step);
        }
        if (above.isEmpty()) {
            if (isPartOfPath(step) && link(step)) {
                moving.add(step);
            } else if (needsEmpty
                    && joins(step)
                    && !moving.isEmpty()
                    && step.kind() == Step.Kind.RULE
                    && !refused.contains(step)) {
                needsEmpty = false;
                advancing.add(step);
            }
            return;
        }
        if (above.stream().anyMatch(moving::contains)) {
            moving.add(step);
        }
        if (moving.containsAll(above) || above.stream().anyMatch(link -> !joins(link) && moving.contains(link))) {
            advancing.add(step);
        }
    }

    /** Processes one link, and returns whether it advances the path. */
    private boolean link(Step step) {
        Node judgment = step.judgment();
        Query from = at(judgment.inputs());
        Query to = at(judgment.outputs());
        // A term that is copied wrongly from the previous link counts as a small mistake too.
        if (last != null
                && !reachable.contains(from)
                && NearMissDetector.isNearMiss(from.inputs, last.outputs(), last.inputs(), terms)) {
            reachable.add(from);
        }
        if (from.equals(to) && joins(step)) {
            return false;
        }
        last = null;
        if (!reachable.contains(from) || indexOnPath.getOrDefault(from, furthest) < furthest || !departed.add(from)) {
            return false;
        }
        followed.add(step);
        if (departed.contains(to) || !(joins(step) ? reaches(from, to) : steps(step, from, to))) {
            return false;
        }
        reachable.add(to);
        furthest = Math.max(furthest, indexOnPath.getOrDefault(to, 0));
        last = judgment;
        return true;
    }

    private boolean reaches(Query from, Query to) {
        if (indexOnPath.containsKey(to)) {
            return requireNonNull(indexOnPath.get(to)) > furthest;
        }
        try {
            return explorer.answers(many, from.inputs).all().stream()
                    .anyMatch(answer -> explorer.terms().equal(answer.outputs, to.inputs));
        } catch (InputException limit) {
            return false;
        }
    }

    /** Whether the link is a correct step or a near miss. A hole with a wrong result counts as a wrong step would. */
    private boolean steps(Step step, Query from, Query to) {
        if (to.equals(links.get(from))) {
            return true;
        }
        List<QueryAnswer> truths = evaluator.answers(single, from.inputs).all();
        if (truths.stream().anyMatch(truth -> terms.equal(truth.outputs, to.inputs))) {
            return true;
        }
        StepTraversal traversal = new StepTraversal(step);
        for (Step above = traversal.next(); above != null; above = traversal.next()) {
            terms.budget().spend(1);
            if (refused.contains(above) || above.kind() == Step.Kind.HOLE) {
                return NearMissDetector.isNearMiss(
                        to.inputs, truths.isEmpty() ? from.inputs : truths.get(0).outputs, from.inputs, terms);
            }
        }
        return false;
    }

    private Query at(Term[] configuration) {
        return new Query(single, configuration, terms);
    }
}
