package dev.grader.core.internal.derivation.credit;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.Matcher;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds which of a faulty step's premises are to the point: those that the rule it comes nearest to asks for. */
final class PremiseAlignment {
    /**
     * A step against one rule.
     *
     * @param asked the written premises that the rule asks for
     * @param lacking how many more it asks for
     */
    record Alignment(List<Step> asked, int lacking) {}

    private final RuleSystem system;
    private final TermFactory terms;
    private final Matcher matcher;
    private final JudgmentSubjects subjects;

    PremiseAlignment(RuleSystem system, TermFactory terms, JudgmentSubjects subjects) {
        this.system = system;
        this.terms = terms;
        this.subjects = subjects;
        matcher = new Matcher(terms);
    }

    /** The name that the step gives is ignored, for that may be its very mistake. */
    Alignment of(Step step) {
        Alignment best = null;
        List<Step> written = step.above(false);
        for (CompiledRule rule : system.rulesOf(step.judgment().constructor())) {
            Alignment fit = against(rule, step.judgment(), written);
            if (fit != null && (best == null || isBetter(fit, best))) {
                best = fit;
            }
        }
        return best != null ? best : new Alignment(List.of(), 0);
    }

    private static boolean isBetter(Alignment fit, Alignment other) {
        int more = fit.asked().size() - other.asked().size();
        return more > 0 || (more == 0 && fit.lacking() < other.lacking());
    }

    private @Nullable Alignment against(CompiledRule rule, Node conclusion, List<Step> written) {
        @Nullable Term[] bindings = new Term[rule.bindingCount];
        Term[] inputs = conclusion.inputs();
        for (int i = 0; i < inputs.length; i++) {
            if (!matcher.matchRigid(rule.inputs[i], inputs[i], bindings)) {
                return null;
            }
        }
        List<Step> unused = new ArrayList<>(written);
        List<Step> asked = new ArrayList<>();
        boolean leadsHere = true;
        for (int i = 0; i < rule.premises.length && leadsHere; i++) {
            // With an earlier premise missing, nothing may say what this one is about, and any step would fit.
            boolean isKnown = asked.size() == i || isDetermined(rule, i, inputs, bindings);
            Step found = isKnown ? take(rule, i, inputs, unused, bindings) : null;
            if (found != null) {
                asked.add(found);
                // A guard that came out true does not lead to the rule for false, nor to that rule's other premises.
                leadsHere = matcher.match(
                        rule.premises[i].outputs(), found.judgment().outputs(), bindings);
            }
        }
        return new Alignment(asked, rule.premises.length - asked.size());
    }

    private boolean isDetermined(CompiledRule rule, int premise, Term[] inputs, @Nullable Term[] bindings) {
        @Nullable Term[] known = bindings.clone();
        return matcher.match(rule.inputs, inputs, known)
                && matcher.instantiate(subjects.of(rule.premises[premise]), known)
                        .isGround();
    }

    /** Where a sequence may be cut in several places, the premise that is taken settles the cut. */
    private @Nullable Step take(
            CompiledRule rule, int premise, Term[] inputs, List<Step> unused, @Nullable Term[] bindings) {
        Node wanted = rule.premises[premise];
        for (int i = 0; i < unused.size(); i++) {
            terms.budget().spend(4);
            Node written = unused.get(i).judgment();
            @Nullable Term[] trial = bindings.clone();
            if (written.constructor() == wanted.constructor()
                    && matcher.match(subjects.of(wanted), subjects.of(written), trial)
                    && matcher.match(rule.inputs, inputs, trial)) {
                System.arraycopy(trial, 0, bindings, 0, trial.length);
                return unused.remove(i);
            }
        }
        return null;
    }
}
