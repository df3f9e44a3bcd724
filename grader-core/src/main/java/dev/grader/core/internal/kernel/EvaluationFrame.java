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
import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@link Evaluator}'s stack. It answers one query by trying each rule in turn, and backtracks over
 * the answers of the rule's operations. The solver overrides the protected methods to follow a run.
 */
public class EvaluationFrame {
    /** Up to this many answers, a linear search for duplicates is faster than a hash set. */
    private static final int FEW_ANSWERS = 8;

    /** A point to backtrack to: the operation at {@code position} has untried answers from index {@code next} on. */
    private record ChoicePoint(
            RuleApplication application,
            int position,
            List<QueryAnswer> answers,
            int next,
            @Nullable ChoicePoint earlier) {}

    /** A linked list of the calls made for the current query, so that rules which share a premise evaluate it once. */
    private record CachedCall(
            Query query, AnswerSet answers, @Nullable CachedCall earlier) {}

    /** The query that this frame was created for. */
    protected final Query entry;
    /** The query being evaluated: {@link #entry}, or a tail call, whose answers are also the entry's. */
    protected Query query;

    final @Nullable EvaluationFrame caller;

    private final Evaluator evaluator;
    private final List<QueryAnswer> found = new ArrayList<>(1);
    private @Nullable Set<Query> distinct;
    private boolean done;
    private boolean cyclic;
    /** How many answers the first recursive call of the same query saw, or -1 if there was no such call. */
    private int seenByRecursiveCall = -1;

    private @Nullable TailCallQueue tailCalls;
    private @Nullable CachedCall cachedCalls;
    private @Nullable ChoicePoint choices;
    private int nextRule;
    /** The rule being applied, or null between rules. */
    private @Nullable RuleApplication application;
    /** The index of that rule's next operation, in evaluation order. */
    private int position;

    protected EvaluationFrame(Evaluator evaluator, Query entry, @Nullable EvaluationFrame caller) {
        this.evaluator = evaluator;
        this.entry = entry;
        this.caller = caller;
        query = entry;
        evaluator.charge(entry.relation);
    }

    /** Runs until it needs the answers of another query, and returns that query. Returns null when it has finished. */
    final @Nullable Query advance() {
        while (!done) {
            if (application != null) {
                Query needed = takeOperation(application);
                if (needed != null) {
                    return needed;
                }
            } else if (!backtrack() && !startRule() && !startTailCall()) {
                break;
            }
        }
        return null;
    }

    /** Continues with the answers of the query that {@link #advance} returned. */
    protected void receive(Query asked, AnswerSet answers) {
        cachedCalls = new CachedCall(asked, answers, cachedCalls);
        cyclic |= answers.all().isEmpty() && answers.cyclic();
        takeAnswer(answers.all(), 0);
    }

    /** The answers for a recursive call of the same query, which may be incomplete. */
    final AnswerSet answersSoFar() {
        seenByRecursiveCall = seenByRecursiveCall < 0 ? found.size() : seenByRecursiveCall;
        return new AnswerSet(List.copyOf(found), true);
    }

    /** If a recursive call saw an incomplete set of answers, starts the query again and returns true. */
    final boolean restartUntilFixpoint() {
        if (seenByRecursiveCall < 0 || seenByRecursiveCall == found.size() || done) {
            return false;
        }
        seenByRecursiveCall = -1;
        tailCalls = null;
        begin(entry);
        return true;
    }

    protected AnswerSet finish() {
        return new AnswerSet(found, found.isEmpty() && (cyclic || (tailCalls != null && tailCalls.hasCycle())));
    }

    /** Starts on a tail call, or on the entry again. */
    protected void begin(Query next) {
        evaluator.charge(next.relation);
        query = next;
        cachedCalls = null;
        nextRule = 0;
    }

    /** Called when a rule's conclusion has matched the query's inputs. */
    protected void onMatch(CompiledRule rule) {}

    /** Called when an operation of the current rule continues with this answer. */
    protected void onAnswer(RuleOperation operation, QueryAnswer answer) {}

    /** Whether the last operation of a rule may run in this frame, if it only passes its results on. */
    protected boolean allowsTailCall(Constructor relation) {
        return true;
    }

    /** Called when all operations of a rule have succeeded, or all but the last, which is {@code tailCall}. */
    protected void onSuccess(RuleApplication applied, @Nullable Query tailCall) {}

    /** Creates the answer for results that the rule has given and that were not found before. */
    protected QueryAnswer newAnswer(CompiledRule rule, Term[] outputs) {
        // A function's value is that of the first equation that gives one.
        if (query.relation.role() == Constructor.Role.FUNCTION) {
            stop();
        }
        return new QueryAnswer(outputs);
    }

    /** Looks for no more answers. */
    protected final void stop() {
        done = true;
    }

    /** Tries no more rules or choices for the current query, like a cut in Prolog. */
    protected final void commit() {
        choices = null;
        nextRule = Integer.MAX_VALUE;
    }

    private boolean startTailCall() {
        Query next = tailCalls == null ? null : tailCalls.next(query);
        if (next != null) {
            begin(next);
        }
        return next != null;
    }

    private boolean startRule() {
        CompiledRule[] rules = evaluator.rules.rulesOf(query.relation);
        while (nextRule < rules.length) {
            CompiledRule rule = rules[nextRule++];
            if (rule.mayMatch(query.inputs)) {
                evaluator.terms.budget().spend(2);
                position = 0;
                if (match(new RuleApplication(rule, evaluator), rule.inputs, query.inputs)) {
                    onMatch(rule);
                    return true;
                }
            }
        }
        return false;
    }

    /** Continues with this application if the patterns match, and otherwise abandons it. */
    private boolean match(RuleApplication current, Term[] patterns, Term[] terms) {
        application = current.constrain(patterns, terms) ? current.firstMatch() : null;
        return application != null;
    }

    private boolean backtrack() {
        ChoicePoint choice = choices;
        if (choice == null) {
            return false;
        }
        choices = choice.earlier();
        application = choice.application();
        position = choice.position();
        takeAnswer(choice.answers(), choice.next());
        return true;
    }

    /** Takes the rule's next operation, or concludes if none is left. Returns the query that it needs, if any. */
    private @Nullable Query takeOperation(RuleApplication current) {
        RuleOperation[] operations = requireNonNull(current.rule.evaluationOrder);
        if (position == operations.length) {
            conclude(current);
            return null;
        }
        RuleOperation operation = operations[position];
        Term[] inputs = current.instantiate(operation.inputs);
        Builtin builtin = operation.relation.builtin();
        if (builtin != null) {
            Term value = evaluator.builtins.apply(builtin, inputs);
            position++;
            application = value != null && current.constrain(operation.outputs[0], value) ? current.firstMatch() : null;
        } else if (!operation.relation.acceptsInputs(inputs)) {
            application = null;
        } else {
            Query needed = new Query(operation.relation, inputs, evaluator.terms);
            if (!current.rule.endsInTailCall
                    || position < operations.length - 1
                    || !allowsTailCall(operation.relation)) {
                return takeCached(needed) ? null : needed;
            }
            tailCalls = tailCalls == null ? new TailCallQueue() : tailCalls;
            tailCalls.add(needed);
            application = null;
            onSuccess(current, needed);
        }
        return null;
    }

    private boolean takeCached(Query needed) {
        for (CachedCall call = cachedCalls; call != null; call = call.earlier()) {
            evaluator.terms.budget().spend(1);
            if (call.query().equals(needed)) {
                takeAnswer(call.answers().all(), 0);
                return true;
            }
        }
        return false;
    }

    /** Continues with one answer of the current operation, and leaves a choice point for those after it. */
    private void takeAnswer(List<QueryAnswer> answers, int index) {
        RuleApplication current = requireNonNull(application);
        if (index + 1 < answers.size()) {
            evaluator.terms.budget().spend(8);
            choices = new ChoicePoint(current.copy(), position, answers, index + 1, choices);
        }
        RuleOperation operation = requireNonNull(current.rule.evaluationOrder)[position++];
        application = null;
        if (!answers.isEmpty() && match(current, operation.outputs, answers.get(index).outputs)) {
            onAnswer(operation, answers.get(index));
        }
    }

    private void conclude(RuleApplication current) {
        application = null;
        onSuccess(current, null);
        Term[] outputs = current.instantiate(current.rule.outputs);
        if (query.relation.acceptsOutputs(outputs) && isNew(outputs)) {
            found.add(newAnswer(current.rule, outputs));
        }
    }

    private boolean isNew(Term[] outputs) {
        if (found.size() < FEW_ANSWERS) {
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
