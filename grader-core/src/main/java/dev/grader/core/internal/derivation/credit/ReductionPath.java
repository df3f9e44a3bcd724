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
 * Reads the tree of a multi-step judgment as the path that it takes, however that is bracketed. A link of the path is
 * a single step, or a stretch that is only claimed; the steps of the multi-step judgment's own rules join links.
 */
final class ReductionPath {
    private final Constructor many;
    private final Constructor single;
    private final TermFactory terms;
    private final Evaluator evaluator;
    private final Evaluator explorer;
    private final Set<Step> refused;

    private final Map<Query, Query> links = new HashMap<>();

    /** The place of each configuration on the solver's path. */
    private final Map<Query, Integer> places = new HashMap<>();

    /** The configurations that the run may be at: those of that path, and those to which its own links have led. */
    private final Set<Query> tracked = new HashSet<>();

    private final Set<Query> left = new HashSet<>();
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
        places.put(at(root.judgment().inputs()), 0);
        for (Derivation step : reference == null ? List.<Derivation>of() : reference.steps()) {
            needsEmpty |= step.conclusion.constructor() == many && step.premises.isEmpty();
            for (Derivation premise : step.conclusion.constructor() == many ? step.premises : List.<Derivation>of()) {
                if (premise.conclusion.constructor() == single) {
                    links.put(at(premise.conclusion.inputs()), at(premise.conclusion.outputs()));
                }
            }
        }
        Query next = links.get(at(root.judgment().inputs()));
        while (next != null && places.putIfAbsent(next, places.size()) == null) {
            next = links.get(next);
        }
        tracked.addAll(places.keySet());
        walk(root);
    }

    /** Whether it is a step of the multi-step judgment. */
    boolean joins(Step step) {
        return step.judgment().constructor() == many;
    }

    /** The premises of a joining step, less the links that are off the track. Each is handed out once, however often it is cited. */
    List<Step> followed(Step step) {
        return step.above(false).stream().filter(followed::remove).toList();
    }

    /** Whether a joining step is one that the path needs, under some bracketing. */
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
        return isOfRun(premise)
                && terms.equal(premise.judgment().inputs(), step.judgment().inputs());
    }

    private boolean isOfRun(Step step) {
        return joins(step) || step.judgment().constructor() == single;
    }

    private void close(Step step, List<Step> above) {
        if (joins(step)) {
            followed.add(step);
        }
        if (above.isEmpty()) {
            if (isOfRun(step) && link(step)) {
                moving.add(step);
            } else if (needsEmpty && joins(step) && !moving.isEmpty() && step.kind() == Step.Kind.RULE) {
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

    /** Takes one link, and says whether it gets the run further. */
    private boolean link(Step step) {
        Node judgment = step.judgment();
        Query from = at(judgment.inputs());
        Query to = at(judgment.outputs());
        // A term that is miscopied from the link before is a slip like any other.
        if (last != null
                && !tracked.contains(from)
                && NearMissDetector.isNearMiss(from.inputs, last.outputs(), last.inputs(), terms)) {
            tracked.add(from);
        }
        if (from.equals(to) && joins(step)) {
            return false;
        }
        last = null;
        if (!tracked.contains(from) || places.getOrDefault(from, furthest) < furthest || !left.add(from)) {
            return false;
        }
        followed.add(step);
        if (left.contains(to) || !(joins(step) ? reaches(from, to) : steps(step, from, to))) {
            return false;
        }
        tracked.add(to);
        furthest = Math.max(furthest, places.getOrDefault(to, 0));
        last = judgment;
        return true;
    }

    private boolean reaches(Query from, Query to) {
        if (places.containsKey(to)) {
            return requireNonNull(places.get(to)) > furthest;
        }
        try {
            return explorer.answers(many, from.inputs).all().stream()
                    .anyMatch(answer -> explorer.terms().equal(answer.outputs, to.inputs));
        } catch (InputException limit) {
            return false;
        }
    }

    /** Whether it is a true step, or a slip. A wrong result that rests on a hole alone is a guess, and no slip. */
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
            if (refused.contains(above)) {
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
