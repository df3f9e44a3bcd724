package dev.grader.core.internal.derivation.credit;

import dev.grader.core.internal.engine.generate.SubjectSlot;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a judgment's subject: its program, as opposed to the store and the results, which a mistake would change. */
final class JudgmentSubjects {
    private final RuleSystem system;
    final TermFactory terms;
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
        return new Query(judgment.constructor(), new Term[] {blindToNames(about)}, terms);
    }

    boolean haveSameSubject(Node one, Node other) {
        return one.constructor() == other.constructor() && terms.equal(of(one), of(other));
    }

    /**
     * Whether a step only rederives its own subject, as one by subsumption or transitivity does. Such rules need a
     * search, and can be applied any number of times.
     */
    boolean isDetour(Node conclusion, List<Node> premises) {
        return !system.isDirected(conclusion.constructor())
                && system.stepOf(conclusion.constructor()) == null
                && premises.stream().anyMatch(premise -> haveSameSubject(premise, conclusion));
    }

    /**
     * A map key for the work that a step does. A detour does other work than the step that takes its subject apart.
     * All steps by transitivity get one key, because a chain can be grouped in any way.
     */
    Query workKey(Node conclusion, List<Node> premises) {
        if (!isDetour(conclusion, premises)) {
            return subjectKey(conclusion);
        }
        boolean joinsChain = premises.size() > 1
                && premises.stream().allMatch(premise -> premise.constructor() == conclusion.constructor());
        Term marker = conclusion.constructor().constant();
        return new Query(
                conclusion.constructor(),
                new Term[] {marker, joinsChain ? marker : blindToNames(of(conclusion))},
                terms);
    }

    /** A map key that is equal for judgments with the same inputs. */
    Query inputsKey(Node judgment) {
        return new Query(
                judgment.constructor(),
                Arrays.stream(judgment.inputs()).map(this::blindToNames).toArray(Term[]::new),
                terms);
    }

    /** A student may open a binder with another name than the solver does, so names must not tell steps apart. */
    private Term blindToNames(Term term) {
        return terms.literalSorts().bindable() == 0 ? term : terms.integer(((long) term.shape() << 31) + term.size());
    }
}
