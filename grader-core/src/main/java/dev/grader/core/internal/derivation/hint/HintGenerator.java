package dev.grader.core.internal.derivation.hint;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.DraftTree;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.tree.StepTraversal;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.engine.solve.SolverResult;
import dev.grader.core.internal.kernel.RuleApplication;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.report.Underline;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Says how to go on from a hole. Unless corrections are allowed, a hint is blind to the result that the hole claims,
 * or it would be a free way to test guesses; and it shows no term that an earlier premise computes.
 */
public final class HintGenerator {
    private static final int MOST = 20;

    /** A student chooses what stands in a hole, so the work for each is kept small. */
    private static final long APPLICATIONS = 10_000;

    private final Solver solver;
    private final TermPrinter printer;
    private final boolean corrects;
    private final List<Term> hidden;

    /** {@code hidden} holds the results that the student is to find. */
    public HintGenerator(RuleSystem system, TermPrinter printer, boolean corrects, List<Term> hidden) {
        solver = new Solver(system, APPLICATIONS);
        this.printer = printer;
        this.corrects = corrects;
        this.hidden = hidden;
    }

    /** A hint for each of the first few holes. */
    public List<LocatedFinding> of(Step root, SourceText source, HintLevel reveal) {
        return of(root, source, reveal, hole -> Optional.of(hole.judgment()));
    }

    /** The same for a tree in which results are still {@code ?}; empty if it is no such tree. */
    public List<LocatedFinding> ofDraft(SourceText source, CheckContext work, HintLevel reveal) {
        try {
            DraftTree tree = DraftTree.read(source.bytes(), work);
            return tree == null
                    ? List.of()
                    : of(
                            tree.roots().get(0),
                            source,
                            reveal,
                            hole -> Optional.ofNullable(DraftTree.judgment(hole, work)));
        } catch (InputException unreadable) {
            return List.of();
        }
    }

    private List<LocatedFinding> of(
            Step root, SourceText source, HintLevel reveal, Function<Step, Optional<Node>> claim) {
        List<LocatedFinding> hints = new ArrayList<>();
        StepTraversal traversal = new StepTraversal(root);
        for (Step step = traversal.next(); step != null && hints.size() < MOST; step = traversal.next()) {
            Optional<Node> claimed = step.kind() == Step.Kind.HOLE ? claim.apply(step) : Optional.empty();
            if (claimed.isPresent()) {
                LocatedFinding hint =
                        LocatedFinding.of(FindingCode.HINT, advise(claimed.get(), reveal), Underline.of(step.span()));
                hints.add(hint.at(traversal.path(), step.span().start(), source));
            }
        }
        return hints;
    }

    /** The hint for a judgment, whose results may be {@code ?}. */
    public String advise(Node claimed, HintLevel reveal) {
        CheckContext work = solver.newContext();
        Node open = Goals.open(claimed.constructor(), claimed.inputs(), work.terms());
        // How far a run is to go is the student's choice, and not a result that they might be guessing.
        boolean heeds = corrects || solver.system().stepOf(claimed.constructor()) != null;
        SolverResult solution = solver.derive(heeds ? claimed : open);
        boolean wrong = heeds && solution.derivation() == null;
        solution = wrong ? solver.derive(open) : solution;
        Derivation derivation = solution.derivation();
        if (derivation == null) {
            return solution.outcome().kind() == Outcome.Kind.TIMEOUT
                    ? "No derivation of " + show(open) + " was found, so there is no hint for it."
                    : "Nothing can be derived for " + show(open) + ". Look again at the step that asks for it.";
        }
        String lead = wrong && corrects ? "This cannot be derived, but " + show(derivation.conclusion) + " can. " : "";
        List<String> rivals = corrects || !tells(derivation.rule, work) ? List.of() : rivals(open, work);
        if (rivals.size() > 1) {
            return "Use " + Messages.list(rivals, "or")
                    + ". Which of them is for you to find, as it decides the result."
                    + (reveal == HintLevel.PREMISES ? opening(derivation, work) : "");
        }
        return lead + "Use " + derivation.rule.name() + "."
                + (reveal == HintLevel.PREMISES ? premises(derivation, work) : "");
    }

    /** Whether the rule has a hidden result written in it, so that to name it is to give that away. */
    private boolean tells(CompiledRule rule, CheckContext work) {
        return Arrays.stream(rule.outputs)
                .anyMatch(output ->
                        hidden.stream().anyMatch(result -> work.terms().equal(output, result)));
    }

    private List<String> rivals(Node goal, CheckContext work) {
        return Arrays.stream(solver.system().rulesOf(goal.constructor()))
                .filter(rule -> RuleApplication.toInputsOf(goal, rule, work.evaluator()) != null)
                .map(CompiledRule::name)
                .toList();
    }

    private String opening(Derivation derivation, CheckContext work) {
        if (derivation.premises.isEmpty()) {
            return "";
        }
        Node first = patterns(derivation, work).get(0);
        return " Start with " + show(Goals.open(first.constructor(), first.inputs(), work.terms())) + ".";
    }

    private String premises(Derivation derivation, CheckContext work) {
        List<Node> premises = corrects
                ? derivation.premises.stream()
                        .map(premise -> premise.conclusion)
                        .toList()
                : patterns(derivation, work);
        if (premises.isEmpty()) {
            return " It has no premises.";
        }
        return (premises.size() == 1 ? " Its premise is " : " Its premises are ")
                + Messages.list(premises.stream().map(this::show).toList(), "and") + ".";
    }

    /** The rule's premises with what the conclusion's inputs tell of them, and metavariables for the rest. */
    private static List<Node> patterns(Derivation derivation, CheckContext work) {
        RuleApplication application =
                requireNonNull(RuleApplication.toInputsOf(derivation.conclusion, derivation.rule, work.evaluator()));
        return derivation.rule.source.premises().stream()
                .map(premise -> (Node) application.instantiate(premise))
                .toList();
    }

    private String show(Node judgment) {
        return Messages.marked(printer.brief(judgment));
    }
}
