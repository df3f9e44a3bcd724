package dev.grader.core.internal.derivation.credit;

import dev.grader.core.internal.engine.generate.SubjectSlot;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import java.util.HashMap;
import java.util.Map;

/** Finds a judgment's subject: its program, as opposed to the store and the results, which a mistake would change. */
final class JudgmentSubjects {
    private final RuleSystem system;
    private final TermFactory terms;
    private final Map<Constructor, Integer> slots = new HashMap<>();

    JudgmentSubjects(RuleSystem system, TermFactory terms) {
        this.system = system;
        this.terms = terms;
    }

    /** The judgment's subject; the judgment itself if it has no input. */
    Term of(Node judgment) {
        int slot = slots.computeIfAbsent(judgment.constructor(), relation -> SubjectSlot.of(system, relation));
        return slot < 0 ? judgment : judgment.part(slot);
    }

    /**
     * A map key that is equal for judgments with one subject. All sequences get one key, as they can be cut anywhere.
     */
    Query subjectKey(Node judgment) {
        Term subject = of(judgment);
        boolean isSequence = subject instanceof Node node && node.constructor().isAssociative();
        Term about = isSequence ? ((Node) subject).constructor().constant() : subject;
        return new Query(judgment.constructor(), new Term[] {about}, terms);
    }

    /** A map key that is equal for judgments with the same inputs. */
    Query inputsKey(Node judgment) {
        return new Query(judgment.constructor(), judgment.inputs(), terms);
    }
}
