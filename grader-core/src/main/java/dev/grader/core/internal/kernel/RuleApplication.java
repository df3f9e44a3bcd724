package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.RuleOperation;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rule that is being applied: the rule, and the values found so far for its metavariables.
 *
 * <p>The kernel, the evaluator, the search, the diagnosis, partial credit and the editor all apply rules through this
 * class, so none of them knows which forms of pattern exist. A caller first {@linkplain #constrain constrains} the
 * rule's patterns to the terms that it has, then {@linkplain #anyMatch goes through the matches}, and then
 * {@linkplain #performAll performs} the operations that it cares about. For {@code + l r ⇓ n_l + n_r}, constraining the
 * inputs to {@code + 1 2} binds {@code l} and {@code r}, and performing the first premise binds {@code n_l}.
 *
 * <p>Mutable, and not thread-safe. To try something that may fail, work on a {@link #copy}.
 */
public final class RuleApplication {
    public final CompiledRule rule;

    private final Evaluator evaluator;
    private final @Nullable Term[] bindings;
    private List<Matcher.Deferred> deferred = List.of();

    /** An application in which nothing is bound yet. */
    public RuleApplication(CompiledRule rule, Evaluator evaluator) {
        this(rule, evaluator, new Term[rule.bindingCount]);
    }

    /** An application with these bindings, indexed by metavariable. It takes over the array. */
    public RuleApplication(CompiledRule rule, Evaluator evaluator, @Nullable Term[] bindings) {
        this.rule = rule;
        this.evaluator = evaluator;
        this.bindings = bindings;
    }

    /** The first way in which the rule's conclusion matches the inputs of this judgment, or null if there is none. */
    public static @Nullable RuleApplication toInputsOf(Node judgment, CompiledRule rule, Evaluator evaluator) {
        return rule.relation == judgment.constructor()
                ? new RuleApplication(rule, evaluator).matching(rule.inputs, judgment.inputs())
                : null;
    }

    public RuleApplication copy() {
        RuleApplication copy = new RuleApplication(rule, evaluator, bindings.clone());
        copy.deferred = deferred;
        return copy;
    }

    /**
     * Requires that patterns of the rule match these terms. Parts that can match in several ways are only recorded,
     * and {@link #anyMatch} decides them. After false is returned, this application must be discarded.
     */
    public boolean constrain(Term[] patterns, Term[] found) {
        return defer(evaluator.matcher.matchRigid(patterns, found, bindings, deferred));
    }

    /** Like {@link #constrain(Term[], Term[])}, for one pattern. */
    public boolean constrain(Term pattern, Term found) {
        return defer(evaluator.matcher.matchRigid(pattern, found, bindings, deferred));
    }

    private boolean defer(@Nullable List<Matcher.Deferred> all) {
        deferred = all == null ? deferred : all;
        return all != null;
    }

    /** Passes each way of satisfying all constraints to {@code test}, until it returns true for one. */
    public boolean anyMatch(Predicate<RuleApplication> test) {
        return deferred.isEmpty()
                ? test.test(this)
                : evaluator.matcher.resolve(
                        deferred, bindings, found -> test.test(new RuleApplication(rule, evaluator, found)));
    }

    /** The first way of satisfying all constraints, or null if there is none. It may be this object. */
    public @Nullable RuleApplication firstMatch() {
        return deferred.isEmpty() ? this : first(this::anyMatch);
    }

    /** A copy in which the patterns also match these terms, in the first way found; null if they cannot. */
    public @Nullable RuleApplication matching(Term[] patterns, Term[] found) {
        RuleApplication copy = copy();
        return copy.constrain(patterns, found) ? copy.firstMatch() : null;
    }

    /** Like {@link #matching(Term[], Term[])}, for one pattern. */
    public @Nullable RuleApplication matching(Term pattern, Term found) {
        return matching(new Term[] {pattern}, new Term[] {found});
    }

    /** The answers of one of the rule's operations, whose inputs must all be bound. */
    public List<QueryAnswer> answers(RuleOperation operation) {
        return evaluator
                .answers(operation.relation, instantiate(operation.inputs))
                .all();
    }

    /** Passes a copy for each of the operation's answers that fits to {@code test}, until it returns true for one. */
    private boolean perform(RuleOperation operation, List<QueryAnswer> answers, Predicate<RuleApplication> test) {
        for (QueryAnswer answer : answers) {
            evaluator.terms.budget().spend(2);
            RuleApplication copy = copy();
            if (copy.constrain(operation.outputs, answer.outputs) && copy.anyMatch(test)) {
                return true;
            }
        }
        return false;
    }

    /** A copy in which the operation has been performed, with the first answer that fits; null if none does. */
    public @Nullable RuleApplication performing(RuleOperation operation) {
        return performing(operation, answers(operation));
    }

    /** Like {@link #performing(RuleOperation)}, for a caller that has the {@link #answers} already. */
    public @Nullable RuleApplication performing(RuleOperation operation, List<QueryAnswer> answers) {
        return first(test -> perform(operation, answers, test));
    }

    /** Performs the operations from index {@code from} on, backtracking until {@code test} accepts an outcome. */
    public boolean performAll(RuleOperation[] operations, int from, Predicate<RuleApplication> test) {
        return from == operations.length
                ? test.test(this)
                : perform(
                        operations[from],
                        answers(operations[from]),
                        next -> next.performAll(operations, from + 1, test));
    }

    /** A pattern of the rule with its bound metavariables replaced by their values. */
    public Term instantiate(Term pattern) {
        return evaluator.matcher.instantiate(pattern, bindings);
    }

    public Term[] instantiate(Term[] patterns) {
        return evaluator.matcher.instantiate(patterns, bindings);
    }

    /** A copy of the bindings, indexed by metavariable, with null for one that is unbound. */
    public @Nullable Term[] bindings() {
        return bindings.clone();
    }

    /** The side conditions that the rule has under these bindings, as a student would write them out. */
    public List<Node> conditions() {
        List<Node> conditions = new ArrayList<>();
        for (CompiledRule.Condition condition : rule.conditions) {
            if (instantiate(condition.guard()) == evaluator.terms.truthValue(true)) {
                conditions.add((Node) instantiate(condition.pattern()));
            }
        }
        return conditions;
    }

    private static @Nullable RuleApplication first(Predicate<Predicate<RuleApplication>> search) {
        List<RuleApplication> found = new ArrayList<>(1);
        return search.test(found::add) ? found.get(0) : null;
    }
}
