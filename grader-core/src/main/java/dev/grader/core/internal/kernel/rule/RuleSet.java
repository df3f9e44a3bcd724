package dev.grader.core.internal.kernel.rule;

import dev.grader.core.internal.kernel.term.Constructor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The compiled rules of a system, indexed by the relation that they conclude. Immutable. */
public class RuleSet {
    private static final CompiledRule[] NONE = {};

    /** Indexed by the relation's id. */
    private final CompiledRule[][] byRelation;

    private final BitSet recursive = new BitSet();
    private final Map<Constructor, Constructor> steps;
    private final boolean someHelperChoosesName;

    /**
     * Indexes the rules.
     *
     * @param rules the rules of judgments and helper judgments, and the equations of functions
     * @param steps for each multi-step judgment, such as {@code →*}, the single step that it repeats
     */
    protected RuleSet(List<CompiledRule> rules, Map<Constructor, Constructor> steps) {
        this.steps = steps;
        int ids = 0;
        boolean choosesName = false;
        for (CompiledRule rule : rules) {
            ids = Math.max(ids, rule.relation.id() + 1);
            choosesName |= rule.relation.role() == Constructor.Role.HELPER && rule.choosesName();
        }
        someHelperChoosesName = choosesName;
        byRelation = new CompiledRule[ids][];
        Arrays.fill(byRelation, NONE);
        for (CompiledRule rule : rules) {
            int id = rule.relation.id();
            byRelation[id] = Arrays.copyOf(byRelation[id], byRelation[id].length + 1);
            byRelation[id][byRelation[id].length - 1] = rule;
            for (RuleOperation operation : rule.operations) {
                recursive.set(id, recursive.get(id) || operation.relation == rule.relation);
            }
        }
    }

    /** The rules or equations of a relation, in the file's order. Do not modify the array. */
    public final CompiledRule[] rulesOf(Constructor relation) {
        return relation.id() < byRelation.length ? byRelation[relation.id()] : NONE;
    }

    /** The single step that a multi-step judgment repeats, or null for any other judgment. */
    public final @Nullable Constructor stepOf(Constructor judgment) {
        return steps.get(judgment);
    }

    /** Whether this is a helper judgment whose results may depend on a choice of names, by it or by one that it calls. */
    public final boolean mayChooseNames(Constructor relation) {
        return someHelperChoosesName && relation.role() == Constructor.Role.HELPER && relation.outputs().length > 0;
    }

    /** Whether one of the relation's own rules calls it. */
    public final boolean isRecursive(Constructor relation) {
        return recursive.get(relation.id());
    }
}
