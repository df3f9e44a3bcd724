package dev.grader.core.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.RuleOperation;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The evaluator's work on one query: it tries each rule in turn, and each answer of each of its steps. */
final class EvaluationFrame {
    private static final @Nullable Derivation[] NO_PROOFS = {};
    private static final @Nullable Term[] NO_BINDINGS = {};
    private static final int FEW = 8;

    /** A step with answers still to be tried. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Choice(
            CompiledRule compiled,
            int step,
            @Nullable Term[] bindings,
            @Nullable Derivation[] proofs,
            List<QueryAnswer> answers,
            int next,
            @Nullable Choice earlier) {}

    /** A step's answers, kept for the next rule that starts the same way. */
    private record Known(
            Query query, AnswerSet answers, @Nullable Known earlier) {}

    final Query entry;
    final @Nullable EvaluationFrame caller;

    private final Evaluator evaluator;
    private final @Nullable Predicate<QueryAnswer> enough;
    private final List<QueryAnswer> found = new ArrayList<>(1);
    private @Nullable Set<Query> distinct;
    private boolean satisfied;
    private boolean looped;
    /** How many answers it had when it first was asked for them from within; -1 if it was not. */
    private int lent = -1;

    /** The query in hand: the entry, or one whose answers are the entry's. */
    private Query query;

    private @Nullable PendingDerivationStep unfinished;
    private @Nullable TailCallQueue<PendingDerivationStep> tails;
    private @Nullable Query culprit;
    private @Nullable Known known;
    private @Nullable Choice choices;
    private int nextRule;

    private @Nullable CompiledRule compiled;
    private int step;
    private @Nullable Term[] bindings = NO_BINDINGS;
    private @Nullable Derivation[] proofs = NO_PROOFS;

    EvaluationFrame(
            Evaluator evaluator,
            Query entry,
            @Nullable EvaluationFrame caller,
            @Nullable Predicate<QueryAnswer> enough) {
        this.evaluator = evaluator;
        this.entry = entry;
        this.caller = caller;
        this.enough = enough;
        query = entry;
        evaluator.apply(entry.relation);
    }

    /** Goes on until it needs another query's answers, and returns that query; null when it is done. */
    @Nullable
    Query advance() {
        while (!satisfied) {
            CompiledRule current = compiled;
            if (current != null) {
                Query needed = run(current);
                if (needed != null) {
                    return needed;
                }
            } else if (!backtrack() && !startRule() && !startTail()) {
                break;
            }
        }
        return null;
    }

    void receive(Query asked, AnswerSet answers) {
        known = new Known(asked, answers, known);
        if (answers.all().isEmpty()) {
            looped |= answers.cyclic();
            culprit = culprit == null && Evaluator.isJudgment(asked.relation) ? answers.culprit() : culprit;
        }
        take(answers.all(), 0);
    }

    /** The answers so far, for a query within this one that is this one again. */
    AnswerSet recur() {
        lent = lent < 0 ? found.size() : lent;
        return new AnswerSet(List.copyOf(found), true, entry);
    }

    /** Starts again if it lent out fewer answers than it now has, since the others may lead to more. */
    boolean repeatIfGrown() {
        if (lent < 0 || lent == found.size() || satisfied) {
            return false;
        }
        lent = -1;
        tails = null;
        begin(entry, null);
        return true;
    }

    AnswerSet answers() {
        boolean cycle = found.isEmpty() && (looped || (tails != null && tails.hasCycle()));
        return new AnswerSet(found, cycle, culprit == null ? query : culprit);
    }

    private void begin(Query next, @Nullable PendingDerivationStep above) {
        evaluator.apply(next.relation);
        query = next;
        unfinished = above;
        culprit = null;
        known = null;
        nextRule = 0;
    }

    private boolean startTail() {
        TailCallQueue.Entry<PendingDerivationStep> tail = tails == null ? null : tails.next(query);
        if (tail != null) {
            begin(tail.query(), tail.carried());
        }
        return tail != null;
    }

    private boolean startRule() {
        CompiledRule[] rules = evaluator.system.rulesOf(query.relation);
        while (nextRule < rules.length) {
            CompiledRule rule = rules[nextRule++];
            if (rule.mayMatch(query.inputs)) {
                evaluator.terms.budget().spend(2);
                bindings = new Term[rule.bindingCount];
                if (evaluator.matcher.match(rule.inputs, query.inputs, bindings)) {
                    if (evaluator.watcher != null) {
                        evaluator.watcher.tried(rule);
                    }
                    compiled = rule;
                    step = 0;
                    proofs = evaluator.keepsDerivations ? new Derivation[rule.premises.length] : NO_PROOFS;
                    return true;
                }
            }
        }
        return false;
    }

    private boolean backtrack() {
        Choice choice = choices;
        if (choice == null) {
            return false;
        }
        choices = choice.earlier();
        compiled = choice.compiled();
        step = choice.step();
        bindings = choice.bindings();
        proofs = choice.proofs();
        take(choice.answers(), choice.next());
        return true;
    }

    /** Takes the rule's steps until one must be asked for, or until the rule has failed or given its answer. */
    private @Nullable Query run(CompiledRule rule) {
        RuleOperation[] plan = requireNonNull(rule.evaluationOrder);
        while (compiled != null && step < plan.length) {
            RuleOperation operation = plan[step];
            Term[] inputs = evaluator.matcher.instantiate(operation.inputs, bindings);
            Builtin builtin = operation.relation.builtin();
            if (builtin != null) {
                Term value = evaluator.builtins.apply(builtin, inputs);
                compiled =
                        value != null && evaluator.matcher.match(operation.outputs[0], value, bindings) ? rule : null;
                step++;
            } else if (!operation.relation.acceptsInputs(inputs)) {
                compiled = null;
            } else {
                Query needed = new Query(operation.relation, inputs, evaluator.terms);
                if (rule.endsInTailCall && step == plan.length - 1 && !evaluator.isRepeated(operation.relation)) {
                    defer(rule, operation, needed);
                } else if (!takeKnown(needed)) {
                    return needed;
                }
            }
        }
        if (compiled != null) {
            conclude(rule);
        }
        return null;
    }

    private boolean takeKnown(Query needed) {
        for (Known at = known; at != null; at = at.earlier()) {
            evaluator.terms.budget().spend(1);
            if (at.query().equals(needed)) {
                take(at.answers().all(), 0);
                return true;
            }
        }
        return false;
    }

    /** Goes on with one of the current step's answers, and leaves those after it for later. */
    private void take(List<QueryAnswer> answers, int index) {
        CompiledRule rule = requireNonNull(compiled);
        if (index + 1 < answers.size()) {
            evaluator.terms.budget().spend(8);
            choices = new Choice(rule, step, bindings.clone(), proofs.clone(), answers, index + 1, choices);
        }
        RuleOperation operation = requireNonNull(rule.evaluationOrder)[step++];
        if (answers.isEmpty() || !evaluator.matcher.match(operation.outputs, answers.get(index).outputs, bindings)) {
            compiled = null;
        } else if (evaluator.keepsDerivations && operation.isPremise()) {
            proofs[operation.premise] = answers.get(index).derivation;
        }
    }

    private void defer(CompiledRule rule, RuleOperation operation, Query needed) {
        if (tails == null) {
            tails = new TailCallQueue<>();
        }
        tails.add(
                needed,
                proves() ? new PendingDerivationStep(rule, query, proofs, operation.premise, unfinished) : null);
        applied(rule);
    }

    /** Leaves a rule whose steps have all been taken or handed on. */
    private void applied(CompiledRule rule) {
        compiled = null;
        if (evaluator.watcher != null) {
            evaluator.watcher.applied(rule, bindings);
        }
        if (evaluator.commits && Evaluator.isJudgment(query.relation)) {
            choices = null;
            nextRule = Integer.MAX_VALUE;
        }
    }

    private boolean proves() {
        return evaluator.keepsDerivations && Evaluator.isJudgment(query.relation);
    }

    private void conclude(CompiledRule rule) {
        applied(rule);
        Term[] outputs = evaluator.matcher.instantiate(rule.outputs, bindings);
        if (query.relation.acceptsOutputs(outputs) && isNew(outputs)) {
            Derivation derivation = proves() ? new Derivation(rule, query.judgment(outputs), List.of(proofs)) : null;
            QueryAnswer answer = new QueryAnswer(
                    outputs, derivation == null ? null : PendingDerivationStep.finish(unfinished, derivation, outputs));
            found.add(answer);
            // A function's value is that of the first equation that gives one.
            satisfied = query.relation.role() == Constructor.Role.FUNCTION || (enough != null && enough.test(answer));
        }
    }

    private boolean isNew(Term[] outputs) {
        if (found.size() < FEW) {
            for (int i = 0; i < found.size(); i++) {
                if (evaluator.terms.equal(found.get(i).outputs, outputs)) {
                    return false;
                }
            }
            return true;
        }
        if (distinct == null) {
            distinct = new HashSet<>();
            for (QueryAnswer answer : found) {
                distinct.add(new Query(entry.relation, answer.outputs, evaluator.terms));
            }
        }
        return distinct.add(new Query(entry.relation, outputs, evaluator.terms));
    }
}
