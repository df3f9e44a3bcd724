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

/** Tells what a judgment is about: its program, and not the store or the results, which a slip would change. */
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

    /** Equal for judgments about one term. All sequences are alike, since a student may cut them anywhere. */
    Query subjectKey(Node judgment) {
        Term subject = of(judgment);
        boolean isSequence = subject instanceof Node node && node.constructor().isAssociative();
        Term about = isSequence ? ((Node) subject).constructor().constant() : subject;
        return new Query(judgment.constructor(), new Term[] {about}, terms);
    }

    /** Equal for judgments with the same inputs. */
    Query inputsKey(Node judgment) {
        return new Query(judgment.constructor(), judgment.inputs(), terms);
    }
}
