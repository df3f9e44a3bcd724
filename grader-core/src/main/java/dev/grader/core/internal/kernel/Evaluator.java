package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.rule.RuleSet;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Computes all results of a judgment, helper judgment or function from its inputs. The kernel uses it to decide side
 * conditions and to tell whether a term is a normal form.
 *
 * <p>It keeps its own stack of {@link EvaluationFrame}s, so deep recursion costs only heap, and a tail call, such as
 * the next iteration of a loop, costs nothing. The solver overrides the protected methods to build derivations and to
 * count rule applications; a student's derivation is always checked with this class itself. Not thread-safe.
 */
public class Evaluator {
    private static final int MAX_STACK_DEPTH = 200_000;
    private static final int MAX_MEMO_SIZE = 200_000;

    public final Matcher matcher;

    final RuleSet rules;
    final TermFactory terms;
    final BuiltinFunctions builtins;

    /**
     * The answers of finished queries. Recursive functions are always memoized, or the numeral for 100 would be rebuilt
     * at each step that has it. Once a second cut of a sequence is tried, judgments and helpers are too, because the cuts share
     * their subqueries and would otherwise take exponential time.
     */
    private final Map<Query, AnswerSet> memo = new HashMap<>();

    /** If not null, each binder and each fresh name is tried with every name that is free in these terms, too. */
    @Nullable
    List<Term> namesFrom;

    boolean memoizesAll;
    /** How often a query has met itself on the stack. Answers found across such a call may be incomplete. */
    long recursiveCalls;

    public Evaluator(RuleSet rules, TermFactory terms) {
        this.rules = rules;
        this.terms = terms;
        matcher = new Matcher(terms);
        builtins = new BuiltinFunctions(terms);
    }

    public final TermFactory terms() {
        return terms;
    }

    /** The value of a function or built-in, or null if it has none for these arguments. */
    public final @Nullable Term value(Constructor function, Term[] arguments) {
        List<QueryAnswer> found = answers(function, arguments).all();
        return found.isEmpty() ? null : found.get(0).outputs[0];
    }

    /** All results for these inputs. A judgment must be one whose results follow from its inputs. */
    public final AnswerSet answers(Constructor relation, Term[] inputs) {
        Builtin builtin = relation.builtin();
        if (builtin == null) {
            return answers(new Query(relation, inputs, terms));
        }
        Term value = builtins.apply(builtin, inputs);
        return new AnswerSet(value == null ? List.of() : List.of(new QueryAnswer(value)), false);
    }

    /** All results of a query, which must not be about a built-in. */
    public final AnswerSet answers(Query query) {
        AnswerSet known =
                query.relation.acceptsInputs(query.inputs) ? knownAnswers(query) : new AnswerSet(List.of(), false);
        return known != null ? known : run(newFrame(query, null));
    }

    /** Creates the frame that evaluates a query. {@code caller} is null for the outermost one. */
    protected EvaluationFrame newFrame(Query query, @Nullable EvaluationFrame caller) {
        return new EvaluationFrame(this, query, caller);
    }

    /** The query's answers if they can be had without applying its rules, and otherwise null. */
    protected @Nullable AnswerSet knownAnswers(Query query) {
        return isMemoized(query) ? memo.get(query) : null;
    }

    /** Charges the budget for starting on a query about this relation. */
    public void charge(Constructor relation) {
        terms.budget().spend(8);
    }

    private AnswerSet run(EvaluationFrame first) {
        Map<Query, EvaluationFrame> active = new HashMap<>();
        active.put(first.entry, first);
        EvaluationFrame frame = first;
        while (true) {
            Query needed = frame.advance();
            if (needed != null) {
                frame = call(frame, needed, active);
            } else if (!frame.restartUntilFixpoint()) {
                active.remove(frame.entry);
                AnswerSet answers = finish(frame);
                EvaluationFrame caller = frame.caller;
                if (caller == null) {
                    return answers;
                }
                caller.receive(frame.entry, answers);
                frame = caller;
            }
        }
    }

    /** Returns the frame to continue with. A query that is on the stack already gets the answers found so far. */
    private EvaluationFrame call(EvaluationFrame frame, Query needed, Map<Query, EvaluationFrame> active) {
        AnswerSet known = knownAnswers(needed);
        if (known == null) {
            EvaluationFrame callee = newFrame(needed, frame);
            EvaluationFrame same = active.putIfAbsent(needed, callee);
            if (same == null && active.size() > MAX_STACK_DEPTH) {
                throw InputException.limit(
                        "Rules wait on each other more than " + InputLimits.show(MAX_STACK_DEPTH) + " deep.");
            }
            if (same == null) {
                return callee;
            }
            recursiveCalls++;
            known = same.answersSoFar();
        }
        frame.receive(needed, known);
        return frame;
    }

    private AnswerSet finish(EvaluationFrame frame) {
        AnswerSet answers = frame.finish();
        Constructor relation = frame.entry.relation;
        boolean outermost = frame.caller == null || frame.caller.entry.relation.isJudgment();
        if (answers.cyclic() && outermost && !relation.isJudgment()) {
            throw InputException.limit(
                    "A helper judgment or function of the rule file loops: it needs its own result.");
        }
        if (isMemoized(frame.entry) && frame.isComplete()) {
            if (memo.size() == MAX_MEMO_SIZE) {
                memo.clear();
            }
            memo.put(frame.entry, answers);
        }
        return answers;
    }

    private boolean isMemoized(Query query) {
        if (query.relation.role() != Constructor.Role.FUNCTION) {
            return memoizesAll;
        }
        // Equal terms may differ in their bound names, and a function that fills a context's hole can tell them apart.
        return rules.isRecursive(query.relation) && Arrays.stream(query.inputs).noneMatch(Term::hasBinder);
    }
}
