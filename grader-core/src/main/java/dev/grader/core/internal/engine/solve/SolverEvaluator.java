package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.AnswerSet;
import dev.grader.core.internal.kernel.EvaluationFrame;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.QueryAnswer;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's evaluator with what only the solver needs: a limit on rule applications, derivations, a listener, and
 * the judgment at which a run got stuck. Set the options before the first query. Not thread-safe.
 */
public final class SolverEvaluator extends Evaluator {
    boolean keepsDerivations;
    boolean firstRuleOnly;

    @Nullable
    RuleListener listener;

    private final RuleSystem system;
    private final long maxApplications;
    private final Map<CompiledRule, Boolean> compositions = new HashMap<>();
    private long applications;

    private @Nullable Query stopsEarly;
    private @Nullable Predicate<QueryAnswer> isEnough;
    private @Nullable Query lastFinished;
    private @Nullable Query lastStuck;

    /** More than {@code maxApplications} rule applications in all throw {@link InputException}. */
    public SolverEvaluator(RuleSystem system, TermFactory terms, long maxApplications) {
        super(system, terms);
        this.system = system;
        this.maxApplications = maxApplications;
    }

    /** Builds a derivation for each answer of a judgment, which {@link Derivation#of} returns. */
    public SolverEvaluator keepingDerivations() {
        keepsDerivations = true;
        return this;
    }

    /** Uses only the first rule that applies to a judgment, as an interpreter would. */
    public SolverEvaluator firstRuleOnly() {
        firstRuleOnly = true;
        return this;
    }

    public SolverEvaluator withListener(RuleListener ruleListener) {
        listener = ruleListener;
        return this;
    }

    public RuleSystem system() {
        return system;
    }

    /** The rule applications so far. */
    public long applications() {
        return applications;
    }

    /** Like {@link #answers}, but stops at the first answer that is {@code enough}, which is then the last one. */
    public AnswerSet answersUntil(Query query, Predicate<QueryAnswer> enough) {
        stopsEarly = query;
        isEnough = enough;
        return answers(query);
    }

    /** For the query that has just been answered with nothing, the innermost judgment that no rule derives. */
    @SuppressWarnings("ReferenceEquality") // this very call, and not an equal one
    Query stuckWithin(Query query) {
        return query == lastFinished && lastStuck != null ? lastStuck : query;
    }

    boolean isPlainComposition(CompiledRule rule) {
        return compositions.computeIfAbsent(rule, unused -> SequenceRules.isPlainComposition(rule, system));
    }

    /** Whether the query's answers have just come from a frame of its own, and not from a recursive call or a memo. */
    @SuppressWarnings("ReferenceEquality") // this very call, and not an equal one
    boolean hasJustFinished(Query query) {
        return query == lastFinished;
    }

    void recordStuck(Query finished, Query innermost) {
        lastFinished = finished;
        lastStuck = innermost;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // this very call, and not an equal one
    protected EvaluationFrame newFrame(Query query, @Nullable EvaluationFrame caller) {
        return new SolverFrame(this, query, caller, query == stopsEarly ? isEnough : null);
    }

    /** A multi-step premise is answered by taking steps, because a rule of transitivity could be applied for ever. */
    @Override
    protected @Nullable AnswerSet knownAnswers(Query query) {
        return system.stepOf(query.relation) == null
                ? super.knownAnswers(query)
                : new MultiStepRunner(this, query.relation).reachable(query);
    }

    @Override
    public void charge(Constructor relation) {
        super.charge(relation);
        if (relation.isJudgment() && ++applications > maxApplications) {
            throw InputException.limit(
                    "It takes more than the " + InputLimits.show(maxApplications) + " rule applications allowed.");
        }
    }
}
