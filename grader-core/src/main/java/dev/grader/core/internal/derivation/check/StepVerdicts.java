package dev.grader.core.internal.derivation.check;

import static java.util.Objects.requireNonNull;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.tree.StepTraversal;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.RuleInstance;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.text.InputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The kernel's word on every step of one derivation. The verdict and the score rest on this alone. */
public final class StepVerdicts {
    public final Step root;
    public final Kernel.GoalMatch fit;
    /** The steps that are no instance of their rule. */
    public final Set<Step> refused = Collections.newSetFromMap(new IdentityHashMap<>());
    /** The right steps whose premises are in another order, with their rules. */
    public final Map<Step, CompiledRule> reordered = new HashMap<>();

    /** The right steps that are not written as the exercise requires. */
    public final Map<Step, LocatedFinding> unmetRequirements = new HashMap<>();

    private final @Nullable RequirementChecker strictness;
    private int steps;
    private int holes;
    private @Nullable Step stoppedAt;
    private @Nullable InputException limit;

    public StepVerdicts(CheckContext work, Step root, @Nullable Node goal) {
        this(work, root, goal, Set.of());
    }

    StepVerdicts(CheckContext work, Step root, @Nullable Node goal, Set<Requirement> required) {
        this.root = root;
        strictness = required.isEmpty() ? null : new RequirementChecker(work, required);
        Map<String, List<CompiledRule>> rules = new HashMap<>();
        StepTraversal traversal = new StepTraversal(root);
        for (Step step = traversal.next(); step != null; step = traversal.next()) {
            steps++;
            if (step.kind() == Step.Kind.HOLE) {
                holes++;
            } else if (limit == null) {
                judge(work, step, rules);
            }
        }
        fit = goal == null || limit != null ? Kernel.GoalMatch.MEETS : fit(work, goal);
    }

    private void judge(CheckContext work, Step step, Map<String, List<CompiledRule>> rules) {
        String name = step.rule();
        List<CompiledRule> named = name == null ? work.system().rules() : rules.get(name);
        if (named == null) {
            named = work.system().rulesNamed(requireNonNull(name));
            rules.put(name, named);
        }
        try {
            RuleInstance instance = work.kernel().judge(named, step.judgment(), step.premises(), step.conditions());
            if (instance == null) {
                refused.add(step);
            } else if (instance.reordered) {
                reordered.put(step, instance.rule);
            }
            LocatedFinding lapse =
                    instance == null || strictness == null ? null : strictness.of(step, instance, step == root);
            if (lapse != null) {
                unmetRequirements.put(step, lapse);
            }
        } catch (InputException exception) {
            stop(step, exception);
        }
    }

    private Kernel.GoalMatch fit(CheckContext work, Node goal) {
        try {
            return work.kernel().matchGoal(root.judgment(), goal);
        } catch (InputException exception) {
            stop(root, exception);
            return Kernel.GoalMatch.MEETS;
        }
    }

    private void stop(Step step, InputException exception) {
        stoppedAt = step;
        limit = exception;
    }

    public int steps() {
        return steps;
    }

    public int holes() {
        return holes;
    }

    /** The limit that was passed at this step, after which nothing more was judged; or null. */
    public @Nullable InputException limitAt(Step step) {
        return step == stoppedAt ? limit : null;
    }

    public boolean hitLimit() {
        return limit != null;
    }

    public Verdict verdict() {
        if (limit != null || !refused.isEmpty() || !unmetRequirements.isEmpty() || fit != Kernel.GoalMatch.MEETS) {
            return Verdict.INVALID;
        }
        return holes > 0 ? Verdict.INCOMPLETE : Verdict.VALID;
    }
}
