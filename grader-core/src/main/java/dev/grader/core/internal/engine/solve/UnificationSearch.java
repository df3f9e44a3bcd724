package dev.grader.core.internal.engine.solve;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.kernel.RuleApplication;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.RuleOperation;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.kernel.term.TermRewriter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a derivation where something must be guessed, such as the type of a function's argument. The guess stays an
 * unknown until unification settles it. The search is depth first, within bounds that double until it succeeds.
 */
final class UnificationSearch {
    private static final long FIRST_SLICE = 20_000;

    /** A step of a rule with its unknowns filled in. Tasks are linked into the list of those that are left. */
    private static final class Subgoal {
        final Constructor relation;
        final Term[] inputs;
        final Term[] outputs;
        final int depth;

        Subgoal(Constructor relation, Term[] inputs, Term[] outputs, int depth) {
            this.relation = relation;
            this.inputs = inputs;
            this.outputs = outputs;
            this.depth = depth;
        }
    }

    private record SubgoalList(Subgoal first, @Nullable SubgoalList rest) {}

    /** The rule taken for a task, and the tasks that are its premises; the latest decision first. */
    private record Decision(
            Subgoal task,
            CompiledRule rule,
            List<Subgoal> premises,
            @Nullable Decision earlier) {}

    /** A state of the search, in which the first task is to be tried from this rule on. */
    private record State(
            @Nullable SubgoalList tasks, @Nullable Decision decisions, int rule, int mark) {}

    private final SolverEvaluator evaluator;
    private final TermFactory terms;

    private final Unifier unifier;
    private final ConstraintSolver constraints;
    private final Predicate<Derivation> accepted;
    private final Map<Constructor, List<CompiledRule>> rules = new HashMap<>();
    private final Deque<State> states = new ArrayDeque<>();

    /** Whether this round has left something untried, or has guessed a term that it will not guess again. */
    private boolean cut;

    private boolean guessed;
    private @Nullable Node deadEnd;
    private int deadEndAfter = -1;

    UnificationSearch(SolverEvaluator evaluator, Predicate<Derivation> accepted) {
        this.evaluator = evaluator;
        this.accepted = accepted;
        terms = evaluator.terms();

        unifier = new Unifier(terms, evaluator.system().grammar().sorts());
        constraints = new ConstraintSolver(evaluator, unifier);
    }

    /** A derivation, or null if it is certain that there is none. Where it cannot tell, that is a limit. */
    @Nullable
    Derivation find(Node goal) {
        constraints.avoid(goal);
        Term[] outputs = goal.outputs();
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = withUnknowns(
                    outputs[i], goal.constructor().slotSort(goal.constructor().outputs()[i]));
        }
        Subgoal root = new Subgoal(goal.constructor(), goal.inputs(), outputs, 0);
        int depth = 2 * goal.depth() + 8;
        for (long slice = FIRST_SLICE; ; slice *= 2) {
            Derivation derivation = round(root, depth, slice);
            if (derivation != null || !(cut || guessed)) {
                return derivation;
            }
            if (!cut) {
                throw InputException.limit(
                        "The search had to guess a term for a side condition, and its guess did not work.");
            }
            depth = Math.min(2 * depth, InputLimits.DEPTH);
        }
    }

    /** The last judgment taken up on the way that got furthest. */
    @Nullable
    Node deadEnd() {
        return deadEnd;
    }

    private Term withUnknowns(Term result, Sort sort) {
        Sort any = result == Metavariable.WILDCARD ? sort : null;
        return TermRewriter.replace(terms, result, part -> {
            if (part == Metavariable.WILDCARD) {
                return any == null ? unifier.unsorted() : unifier.unknown(any.name(), any);
            }
            return part.isGround() ? part : null;
        });
    }

    private @Nullable Derivation round(Subgoal root, int depth, long slice) {
        cut = false;
        states.clear();
        states.push(new State(new SubgoalList(root, null), null, 0, 0));
        for (long steps = 0; !states.isEmpty() && steps < slice; steps++) {
            State state = states.pop();
            unifier.undo(state.mark());
            SubgoalList tasks = state.tasks();
            Derivation derivation = tasks == null ? proof(root, state.decisions()) : null;
            if (derivation != null && accepted.test(derivation)) {
                return derivation;
            }
            guessed |= tasks == null;
            if (tasks != null) {
                advance(state, tasks, depth);
            }
        }
        cut |= !states.isEmpty();
        return null;
    }

    /** Takes the first task that need not wait. */
    private void advance(State state, SubgoalList tasks, int depth) {
        List<Subgoal> waiting = new ArrayList<>();
        for (SubgoalList at = tasks; at != null; at = at.rest()) {
            Subgoal task = at.first();
            if (!task.relation.isCall()) {
                cut |= task.depth > depth;
                if (task.depth <= depth) {
                    tryRule(state, task, before(waiting, at.rest()));
                }
                return;
            }
            ConstraintSolver.Status status =
                    constraints.take(task.relation, unifier.resolve(task.inputs), task.outputs[0]);
            if (status == ConstraintSolver.Status.HOLDS) {
                states.push(new State(before(waiting, at.rest()), state.decisions(), 0, unifier.mark()));
            }
            if (status != ConstraintSolver.Status.WAITS) {
                return;
            }
            waiting.add(task);
        }
        guessed = true;
        if (settle(unifier.resolve(tasks.first().inputs))) {
            states.push(new State(tasks, state.decisions(), 0, unifier.mark()));
        }
    }

    private void tryRule(State state, Subgoal task, @Nullable SubgoalList rest) {
        List<CompiledRule> candidates = rules.computeIfAbsent(task.relation, this::fewestPremisesFirst);
        if (state.rule() == 0) {
            evaluator.charge(task.relation);
            if (task.relation.isJudgment() && state.mark() > deadEndAfter) {
                deadEndAfter = state.mark();
                deadEnd = judgment(task);
            }
        }
        for (int i = state.rule(); i < candidates.size(); i++) {
            CompiledRule rule = candidates.get(i);
            RuleApplication application =
                    mayUnify(rule, unifier.resolve(task.inputs)) ? unifier.freshApplication(rule, evaluator) : null;
            if (application != null
                    && unifier.unify(application.instantiate(rule.inputs), task.inputs)
                    && unifier.unify(application.instantiate(rule.outputs), task.outputs)) {
                states.push(new State(state.tasks(), state.decisions(), i + 1, state.mark()));
                states.push(after(application, task, rest, state.decisions()));
                return;
            }
            unifier.undo(state.mark());
        }
    }

    /** A cheap test that rules out most rules. An input with unknowns in it may still come to fit. */
    private static boolean mayUnify(CompiledRule rule, Term[] given) {
        Term[] known = given.clone();
        for (int i = 0; i < known.length; i++) {
            boolean open = given[i] instanceof Metavariable
                    || (rule.inputs[i] instanceof Metavariable && !given[i].isGround());
            known[i] = open ? rule.inputs[i] : given[i];
        }
        return rule.mayMatch(known);
    }

    private State after(
            RuleApplication application, Subgoal task, @Nullable SubgoalList rest, @Nullable Decision decisions) {
        CompiledRule rule = application.rule;
        List<Subgoal> steps = new ArrayList<>();
        List<Subgoal> premises = new ArrayList<>();
        for (RuleOperation operation : rule.operations) {
            // Only judgments count toward the depth: a helper's own rules are known to follow their inputs.
            int depth = task.depth + (operation.isPremise() ? 1 : 0);
            Subgoal step = new Subgoal(
                    operation.relation,
                    application.instantiate(operation.inputs),
                    application.instantiate(operation.outputs),
                    depth);
            steps.add(step);
            premises.addAll(operation.isPremise() ? List.of(step) : List.of());
        }
        boolean shown = task.relation.isJudgment();
        return new State(
                before(steps, rest),
                shown ? new Decision(task, rule, premises, decisions) : decisions,
                0,
                unifier.mark());
    }

    private List<CompiledRule> fewestPremisesFirst(Constructor relation) {
        List<CompiledRule> sorted = new ArrayList<>(List.of(evaluator.system().rulesOf(relation)));
        sorted.sort(Comparator.comparingInt(rule -> rule.premises.length));
        return sorted;
    }

    private static @Nullable SubgoalList before(List<Subgoal> front, @Nullable SubgoalList rest) {
        SubgoalList tasks = rest;
        for (int i = front.size() - 1; i >= 0; i--) {
            tasks = new SubgoalList(front.get(i), tasks);
        }
        return tasks;
    }

    /** Gives each unknown of these resolved terms some value. */
    private boolean settle(Term[] resolved) {
        for (Term term : resolved) {
            for (Metavariable unknown : unifier.unknownsIn(unifier.resolve(term))) {
                Term value = constraints.anything(unknown);
                if (value == null || !unifier.unify(unknown, value)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Node judgment(Subgoal task) {
        return terms.judgment(task.relation, unifier.resolve(task.inputs), unifier.resolve(task.outputs));
    }

    private @Nullable Derivation proof(Subgoal root, @Nullable Decision decisions) {
        Map<Subgoal, Derivation> proofs = new HashMap<>();
        for (Decision at = decisions; at != null; at = at.earlier()) {
            if (!settle(at.task().inputs) || !settle(at.task().outputs)) {
                return null;
            }
            List<Derivation> premises = new ArrayList<>();
            for (Subgoal premise : at.premises()) {
                premises.add(requireNonNull(proofs.get(premise)));
            }
            proofs.put(at.task(), new Derivation(at.rule(), judgment(at.task()), premises));
        }
        return proofs.get(root);
    }
}
