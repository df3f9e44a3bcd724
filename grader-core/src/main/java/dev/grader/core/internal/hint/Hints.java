package dev.grader.core.internal.hint;

import dev.grader.core.internal.derivation.Step;
import dev.grader.core.internal.derivation.Walk;
import dev.grader.core.internal.explain.Code;
import dev.grader.core.internal.explain.Explanation;
import dev.grader.core.internal.explain.Mark;
import dev.grader.core.internal.format.DraftTree;
import dev.grader.core.internal.kernel.Proof;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.Workspace;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.rules.Clause;
import dev.grader.core.internal.rules.Rule;
import dev.grader.core.internal.rules.RuleSystem;
import dev.grader.core.internal.solve.Outcome;
import dev.grader.core.internal.solve.Solution;
import dev.grader.core.internal.solve.Solver;
import dev.grader.core.internal.syntax.Printer;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.term.Term;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Source;
import dev.grader.core.internal.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Says how to go on from a hole. Unless corrections are allowed, a hint is blind to the result that the hole claims,
 * or it would be a free way to test guesses; and it shows no term that an earlier premise computes.
 */
public final class Hints {
    private static final int MOST = 20;

    /** A student chooses what stands in a hole, so the work for each is kept small. */
    private static final long APPLICATIONS = 10_000;

    private final Solver solver;
    private final Printer printer;
    private final boolean corrects;
    private final List<Term> hidden;

    /** {@code hidden} holds the results that the student is to find. */
    public Hints(RuleSystem system, Printer printer, boolean corrects, List<Term> hidden) {
        solver = new Solver(system, APPLICATIONS);
        this.printer = printer;
        this.corrects = corrects;
        this.hidden = hidden;
    }

    /** A hint for each of the first few holes. */
    public List<Remark> of(Step root, Source source, Reveal reveal) {
        return of(root, source, reveal, hole -> Optional.of(hole.judgment()));
    }

    /** The same for a tree in which results are still {@code ?}; empty if it is no such tree. */
    public List<Remark> ofDraft(Source source, Workspace work, Reveal reveal) {
        try {
            DraftTree tree = DraftTree.read(source.bytes(), work);
            return tree == null
                    ? List.of()
                    : of(
                            tree.roots().get(0),
                            source,
                            reveal,
                            hole -> Optional.ofNullable(DraftTree.judgment(hole, work)));
        } catch (Fault unreadable) {
            return List.of();
        }
    }

    private List<Remark> of(Step root, Source source, Reveal reveal, Function<Step, Optional<Node>> claim) {
        List<Remark> hints = new ArrayList<>();
        Walk walk = new Walk(root);
        for (Step step = walk.next(); step != null && hints.size() < MOST; step = walk.next()) {
            Optional<Node> claimed = step.kind() == Step.Kind.HOLE ? claim.apply(step) : Optional.empty();
            if (claimed.isPresent()) {
                Explanation hint = Explanation.of(Code.HINT, advise(claimed.get(), reveal), Mark.of(step.written()));
                hints.add(Remark.of(hint, walk.path(), step.written().start(), source));
            }
        }
        return hints;
    }

    /** The hint for a judgment, whose results may be {@code ?}. */
    public String advise(Node claimed, Reveal reveal) {
        Workspace work = solver.workspace();
        Node open = new Query(claimed.constructor(), claimed.inputs(), work.terms()).goal();
        // How far a run is to go is the student's choice, and not a result that they might be guessing.
        boolean heeds = corrects || solver.system().stepOf(claimed.constructor()) != null;
        Solution solution = solver.derive(heeds ? claimed : open);
        boolean wrong = heeds && solution.proof() == null;
        solution = wrong ? solver.derive(open) : solution;
        Proof proof = solution.proof();
        if (proof == null) {
            return solution.otherwise().kind() == Outcome.Kind.TIMEOUT
                    ? "No derivation of " + show(open) + " was found, so there is no hint for it."
                    : "Nothing can be derived for " + show(open) + ". Look again at the step that asks for it.";
        }
        String lead = wrong && corrects ? "This cannot be derived, but " + show(proof.conclusion) + " can. " : "";
        List<String> rivals = corrects || !tells(proof.clause, work) ? List.of() : rivals(open, work);
        if (rivals.size() > 1) {
            return "Use " + Wording.list(rivals, "or") + ". Which of them is for you to find, as it decides the result."
                    + (reveal == Reveal.PREMISES ? opening(proof, work) : "");
        }
        return lead + "Use " + proof.clause.name() + "." + (reveal == Reveal.PREMISES ? premises(proof, work) : "");
    }

    /** Whether the rule has a hidden result written in it, so that to name it is to give that away. */
    private boolean tells(Clause rule, Workspace work) {
        return Arrays.stream(rule.outputs)
                .anyMatch(output ->
                        hidden.stream().anyMatch(result -> work.terms().equal(output, result)));
    }

    private List<String> rivals(Node goal, Workspace work) {
        return Arrays.stream(solver.system().rulesOf(goal.constructor()))
                .filter(rule -> work.matcher().match(rule.inputs, goal.inputs(), new Term[rule.size]))
                .map(Clause::name)
                .toList();
    }

    private String opening(Proof proof, Workspace work) {
        if (proof.premises.isEmpty()) {
            return "";
        }
        Node first = patterns(proof, work).get(0);
        return " Start with " + show(new Query(first.constructor(), first.inputs(), work.terms()).goal()) + ".";
    }

    private String premises(Proof proof, Workspace work) {
        List<Node> premises = corrects
                ? proof.premises.stream().map(premise -> premise.conclusion).toList()
                : patterns(proof, work);
        if (premises.isEmpty()) {
            return " It has no premises.";
        }
        return (premises.size() == 1 ? " Its premise is " : " Its premises are ")
                + Wording.list(premises.stream().map(this::show).toList(), "and") + ".";
    }

    /** The rule's premises with what the conclusion's inputs tell of them, and metavariables for the rest. */
    private static List<Node> patterns(Proof proof, Workspace work) {
        @Nullable Term[] bindings = new Term[proof.clause.size];
        work.matcher().match(proof.clause.inputs, proof.conclusion.inputs(), bindings);
        return proof.clause.rule.above().stream()
                .filter(Rule::isPremise)
                .map(premise -> (Node) work.matcher().fill(premise, bindings))
                .toList();
    }

    private String show(Node judgment) {
        return Wording.marked(printer.brief(judgment));
    }
}
