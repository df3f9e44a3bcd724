package dev.grader.core.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.FunctionEvaluator;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds all the results of a judgment, helper or function from its inputs. It keeps its own stack, so depth costs only
 * heap, and a rule that ends by repeating itself, as a loop's does, costs none.
 */
public final class Evaluator implements FunctionEvaluator {
    /** The most queries that may wait on each other. */
    private static final int DEEPEST = 200_000;

    private static final int REMEMBERED = 200_000;

    final RuleSystem system;
    final TermFactory terms;
    public final Matcher matcher;
    final BuiltinFunctions builtins;
    boolean keepsDerivations;
    boolean commits;

    @Nullable
    RuleListener watcher;

    /** The values of recursive functions, or a numeral's would be built anew at each step that has it. */
    private final Map<Query, AnswerSet> values = new HashMap<>();

    private @Nullable Function<Query, AnswerSet> repeating;
    private long mostApplications = Long.MAX_VALUE;
    private long applications;

    public Evaluator(RuleSystem system, TermFactory terms) {
        this.system = system;
        this.terms = terms;
        matcher = new Matcher(terms);
        builtins = new BuiltinFunctions(terms);
    }

    /** From now on, passing this many rule applications in all is a limit. */
    public Evaluator upTo(long most) {
        mostApplications = most;
        return this;
    }

    /** From now on, each answer to a judgment has its derivation. */
    public Evaluator keepingDerivations() {
        keepsDerivations = true;
        return this;
    }

    /** From now on, a premise that is a multi-step judgment is answered by this, and not by that judgment's rules. */
    public Evaluator repeatingWith(Function<Query, AnswerSet> reachable) {
        repeating = reachable;
        return this;
    }

    /** From now on, a judgment has only the answer of the first rule that applies, as in an interpreter. */
    public Evaluator firstRuleOnly() {
        commits = true;
        return this;
    }

    public Evaluator withListener(RuleListener listener) {
        watcher = listener;
        return this;
    }

    public boolean keepsDerivations() {
        return keepsDerivations;
    }

    public RuleSystem system() {
        return system;
    }

    public TermFactory terms() {
        return terms;
    }

    boolean isRepeated(Constructor relation) {
        return repeating != null && system.stepOf(relation) != null;
    }

    public long applications() {
        return applications;
    }

    @Override
    public @Nullable Term value(Constructor function, Term[] arguments) {
        Builtin builtin = function.builtin();
        if (builtin != null) {
            return builtins.apply(builtin, arguments);
        }
        List<QueryAnswer> found = answers(function, arguments).all();
        return found.isEmpty() ? null : found.get(0).outputs[0];
    }

    /** The answers to any step of a rule but a premise, or to a premise of a directed judgment. */
    public AnswerSet answers(Constructor relation, Term[] inputs) {
        return until(relation, inputs, null);
    }

    /** The same, but it stops at the first answer that is {@code enough}, which is then the last in the list. */
    public AnswerSet until(Constructor relation, Term[] inputs, @Nullable Predicate<QueryAnswer> enough) {
        Query query = new Query(relation, inputs, terms);
        Builtin builtin = relation.builtin();
        if (builtin != null || !relation.acceptsInputs(inputs)) {
            Term value = builtin == null ? null : builtins.apply(builtin, inputs);
            return new AnswerSet(
                    value == null ? List.of() : List.of(new QueryAnswer(new Term[] {value}, null)), false, query);
        }
        AnswerSet known = remembered(query);
        return known != null ? known : run(new EvaluationFrame(this, query, null, enough));
    }

    private AnswerSet run(EvaluationFrame first) {
        Map<Query, EvaluationFrame> waiting = new HashMap<>();
        waiting.put(first.entry, first);
        EvaluationFrame frame = first;
        while (true) {
            Query needed = frame.advance();
            if (needed != null) {
                frame = descend(frame, needed, waiting);
            } else if (!frame.repeatIfGrown()) {
                waiting.remove(frame.entry);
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

    /** The frame to go on with. A query that is already waiting gets the answers that it has so far. */
    private EvaluationFrame descend(EvaluationFrame frame, Query needed, Map<Query, EvaluationFrame> waiting) {
        AnswerSet known = remembered(needed);
        if (known == null) {
            EvaluationFrame callee = new EvaluationFrame(this, needed, frame, null);
            EvaluationFrame same = waiting.putIfAbsent(needed, callee);
            if (same == null && waiting.size() > DEEPEST) {
                throw InputException.limit(
                        "Rules wait on each other more than " + InputLimits.show(DEEPEST) + " deep.");
            }
            if (same == null) {
                return callee;
            }
            known = same.recur();
        }
        frame.receive(needed, known);
        return frame;
    }

    private AnswerSet finish(EvaluationFrame frame) {
        AnswerSet answers = frame.answers();
        Constructor relation = frame.entry.relation;
        boolean outermost = frame.caller == null || isJudgment(frame.caller.entry.relation);
        if (answers.cyclic() && outermost && !isJudgment(relation)) {
            throw InputException.limit(
                    "A helper judgment or function of the rule file loops: it needs its own result.");
        }
        if (isRemembered(relation) && !answers.cyclic()) {
            if (values.size() == REMEMBERED) {
                values.clear();
            }
            values.put(frame.entry, answers);
        }
        return answers;
    }

    private @Nullable AnswerSet remembered(Query query) {
        if (isRepeated(query.relation)) {
            return requireNonNull(repeating).apply(query);
        }
        return isRemembered(query.relation) ? values.get(query) : null;
    }

    private boolean isRemembered(Constructor relation) {
        return relation.role() == Constructor.Role.FUNCTION && system.isRecursive(relation);
    }

    static boolean isJudgment(Constructor relation) {
        return relation.role() == Constructor.Role.JUDGMENT;
    }

    /** Counts the taking up of a query, which is one rule application if it is about a judgment. */
    public void apply(Constructor relation) {
        terms.budget().spend(8);
        if (isJudgment(relation) && ++applications > mostApplications) {
            throw InputException.limit(
                    "It takes more than the " + InputLimits.show(mostApplications) + " rule applications allowed.");
        }
    }
}
