package dev.grader.core.internal.derivation.credit;

import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.RuleApplication;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a derivation whose rules follow the term, one rule for each form, as typing rules do. It takes no search,
 * since what the rules would guess is left open, and a term that has no type has a shape too.
 */
final class ExpectedShape {
    private ExpectedShape() {}

    /** A tree of this many steps at most, in which only each judgment's subject is known; null if there is a choice. */
    static @Nullable Derivation of(
            Node root, RuleSystem system, JudgmentSubjects subjects, TermFactory terms, long most) {
        Evaluator evaluator = new Evaluator(system, terms);
        List<Derivation> whole = new ArrayList<>(1);
        Deque<Map.Entry<Node, List<Derivation>>> pending = new ArrayDeque<>(List.of(Map.entry(root, whole)));
        for (long steps = 0; !pending.isEmpty(); steps++) {
            Map.Entry<Node, List<Derivation>> next = pending.remove();
            Term subject = subjects.of(next.getKey());
            Derivation step = null;
            for (CompiledRule rule : system.rulesOf(next.getKey().constructor())) {

                Term pattern = subjects.of(rule.source.conclusion());
                if (pattern.hasCall() || steps == most) {
                    return null;
                }
                RuleApplication application = new RuleApplication(rule, evaluator).matching(pattern, subject);
                if (application == null) {
                    continue;
                }
                if (step != null) {
                    return null;
                }
                List<Derivation> premises = new ArrayList<>(rule.premises.length);
                step = new Derivation(rule, next.getKey(), premises);
                for (Node premise : rule.premises) {
                    Node asked = (Node) application.instantiate(premise);
                    if (!subjects.of(asked).isGround() || subjects.of(asked).size() >= subject.size()) {
                        return null;
                    }
                    pending.add(Map.entry(asked, premises));
                }
            }
            if (step == null) {
                return null;
            }
            next.getValue().add(step);
        }
        return whole.get(0);
    }
}
