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
 * Finds a derivation for a judgment whose rules must guess a term, such as the type of a function's argument. The guess
 * is an unknown until unification determines it. The search is depth-first, with iterative deepening.
 */
final class UnificationSearch {
    private static final long FIRST_STEP_LIMIT = 20_000;

    /** One operation of a rule, whose terms may contain unknowns. Compared by identity. */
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

    /** The rule chosen for a subgoal and the subgoals that are its premises, as a linked list with the latest first. */
    private record Decision(
            Subgoal subgoal,
            CompiledRule rule,
            List<Subgoal> premises,
            @Nullable Decision earlier) {}

    /** A state to resume from: the first subgoal is to be tried with the rules from index {@code rule} on. */
    private record State(
            @Nullable SubgoalList subgoals, @Nullable Decision decisions, int rule, int mark) {}

    private final SolverEvaluator evaluator;
    private final TermFactory terms;

    private final Unifier unifier;
    private final ConstraintSolver constraints;
    private final Predicate<Derivation> accepted;
    private final Map<Constructor, List<CompiledRule>> rules = new HashMap<>();
    private final Deque<State> states = new ArrayDeque<>();

    /** Whether this round stopped at its depth or step limit, and whether any round had to pick an arbitrary term. */
    private boolean truncated;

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

    /** Returns a derivation, or null if there certainly is none. Throws {@link InputException} if it cannot tell. */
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
        for (long stepLimit = FIRST_STEP_LIMIT; ; stepLimit *= 2) {
            Derivation derivation = round(root, depth, stepLimit);
            if (derivation != null || !(truncated || guessed)) {
                return derivation;
            }
            if (!truncated) {
                throw InputException.limit(
                        "The search had to guess a term for a side condition, and its guess did not work.");
            }
            depth = Math.min(2 * depth, InputLimits.DEPTH);
        }
    }

    /** The judgment at which the attempt that got furthest failed. */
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

    private @Nullable Derivation round(Subgoal root, int depth, long stepLimit) {
        truncated = false;
        states.clear();
        states.push(new State(new SubgoalList(root, null), null, 0, 0));
        for (long steps = 0; !states.isEmpty() && steps < stepLimit; steps++) {
            State state = states.pop();
            unifier.undo(state.mark());
            SubgoalList subgoals = state.subgoals();
            Derivation derivation = subgoals == null ? derivation(root, state.decisions()) : null;
            if (derivation != null && accepted.test(derivation)) {
                return derivation;
            }
            guessed |= subgoals == null;
            if (subgoals != null) {
                advance(state, subgoals, depth);
            }
        }
        truncated |= !states.isEmpty();
        return null;
    }

    /** Works on the first subgoal whose inputs are known well enough. */
    private void advance(State state, SubgoalList subgoals, int depth) {
        List<Subgoal> waiting = new ArrayList<>();
        for (SubgoalList at = subgoals; at != null; at = at.rest()) {
            Subgoal subgoal = at.first();
            if (!subgoal.relation.isCall()) {
                truncated |= subgoal.depth > depth;
                if (subgoal.depth <= depth) {
                    tryRule(state, subgoal, before(waiting, at.rest()));
                }
                return;
            }
            ConstraintSolver.Status status =
                    constraints.take(subgoal.relation, unifier.resolve(subgoal.inputs), subgoal.outputs[0]);
            if (status == ConstraintSolver.Status.HOLDS) {
                states.push(new State(before(waiting, at.rest()), state.decisions(), 0, unifier.mark()));
            }
            if (status != ConstraintSolver.Status.WAITS) {
                return;
            }
            waiting.add(subgoal);
        }
        guessed = true;
        if (bindArbitrarily(unifier.resolve(subgoals.first().inputs))) {
            states.push(new State(subgoals, state.decisions(), 0, unifier.mark()));
        }
    }

    private void tryRule(State state, Subgoal subgoal, @Nullable SubgoalList rest) {
        List<CompiledRule> candidates = rules.computeIfAbsent(subgoal.relation, this::fewestPremisesFirst);
        if (state.rule() == 0) {
            evaluator.charge(subgoal.relation);
            if (subgoal.relation.isJudgment() && state.mark() > deadEndAfter) {
                deadEndAfter = state.mark();
                deadEnd = judgment(subgoal);
            }
        }
        for (int i = state.rule(); i < candidates.size(); i++) {
            CompiledRule rule = candidates.get(i);
            RuleApplication application =
                    mayUnify(rule, unifier.resolve(subgoal.inputs)) ? unifier.freshApplication(rule, evaluator) : null;
            if (application != null
                    && unifier.unify(application.instantiate(rule.inputs), subgoal.inputs)
                    && unifier.unify(application.instantiate(rule.outputs), subgoal.outputs)) {
                states.push(new State(state.subgoals(), state.decisions(), i + 1, state.mark()));
                states.push(after(application, subgoal, rest, state.decisions()));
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
            RuleApplication application, Subgoal subgoal, @Nullable SubgoalList rest, @Nullable Decision decisions) {
        CompiledRule rule = application.rule;
        List<Subgoal> steps = new ArrayList<>();
        List<Subgoal> premises = new ArrayList<>();
        for (RuleOperation operation : rule.operations) {
            // Only premises count toward the depth, because a helper judgment's results follow from its inputs.
            int depth = subgoal.depth + (operation.isPremise() ? 1 : 0);
            Subgoal step = new Subgoal(
                    operation.relation,
                    application.instantiate(operation.inputs),
                    application.instantiate(operation.outputs),
                    depth);
            steps.add(step);
            premises.addAll(operation.isPremise() ? List.of(step) : List.of());
        }
        boolean shown = subgoal.relation.isJudgment();
        return new State(
                before(steps, rest),
                shown ? new Decision(subgoal, rule, premises, decisions) : decisions,
                0,
                unifier.mark());
    }

    private List<CompiledRule> fewestPremisesFirst(Constructor relation) {
        List<CompiledRule> sorted = new ArrayList<>(List.of(evaluator.system().rulesOf(relation)));
        sorted.sort(Comparator.comparingInt(rule -> rule.premises.length));
        return sorted;
    }

    private static @Nullable SubgoalList before(List<Subgoal> front, @Nullable SubgoalList rest) {
        SubgoalList subgoals = rest;
        for (int i = front.size() - 1; i >= 0; i--) {
            subgoals = new SubgoalList(front.get(i), subgoals);
        }
        return subgoals;
    }

    /** Binds each unknown in these terms to an arbitrary value. Returns false if one has none. */
    private boolean bindArbitrarily(Term[] resolved) {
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

    private Node judgment(Subgoal subgoal) {
        return terms.judgment(subgoal.relation, unifier.resolve(subgoal.inputs), unifier.resolve(subgoal.outputs));
    }

    private @Nullable Derivation derivation(Subgoal root, @Nullable Decision decisions) {
        Map<Subgoal, Derivation> derivations = new HashMap<>();
        for (Decision at = decisions; at != null; at = at.earlier()) {
            if (!bindArbitrarily(at.subgoal().inputs) || !bindArbitrarily(at.subgoal().outputs)) {
                return null;
            }
            List<Derivation> premises = new ArrayList<>();
            for (Subgoal premise : at.premises()) {
                premises.add(requireNonNull(derivations.get(premise)));
            }
            derivations.put(at.subgoal(), new Derivation(at.rule(), judgment(at.subgoal()), premises));
        }
        return derivations.get(root);
    }
}
