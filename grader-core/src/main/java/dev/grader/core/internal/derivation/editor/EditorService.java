package dev.grader.core.internal.derivation.editor;

import dev.grader.core.GraderException;
import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.derivation.explain.StuckReason;
import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.tree.StepTraversal;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Observer;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.engine.solve.SolverResult;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.SymbolSpellings;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TermText;
import dev.grader.core.internal.text.TextDecoder;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The back end of the tree editor and the playground, for one system. Thread-safe. */
public final class EditorService {
    private static final long MAX_APPLICATIONS = 200_000;
    private static final int MAX_TEXT_LENGTH = 1 << 20;
    private static final int MAX_PARTS = 12;
    private static final int MAX_BYTES_FOR_PARTS = 1 << 16;
    private static final int MAX_TRACE_STEPS = 500;
    private static final int MAX_TERM_LENGTH = 1_000;

    /** A program, its small steps if the system has any, and its outcome. */
    public record Trace(String program, List<TraceStep> steps, boolean cut, String outcome, List<String> reason) {}

    /** One small step: the resulting term, and the rules that derive it. */
    public record TraceStep(String term, List<String> rules) {}

    private final RuleSystem system;

    public EditorService(RuleSystem system) {
        this.system = system;
    }

    public RuleReference reference() {
        return RuleReference.of(system);
    }

    /** Parses the text for drawing. It never throws for bad input: the view has the error instead. */
    public TreeView view(byte[] text) {
        SourceText source = new SourceText(text);
        try {
            source = TextDecoder.notation(text);
            return new EditorDraft(source, newContext(text)).view();
        } catch (InputException exception) {
            SourceText.Position place = source.position(exception.offset());
            return new TreeView(
                    List.of(), 0, false, new TreeView.ErrorAt(exception.getMessage(), place.line(), place.column()));
        }
    }

    /**
     * Returns the first few subtrees of an unfinished tree that can be checked on their own. The text must be readable.
     */
    public List<byte[]> finishedParts(byte[] text) {
        return text.length > MAX_BYTES_FOR_PARTS
                ? List.of()
                : new EditorDraft(TextDecoder.notation(text), newContext(text)).finishedParts(MAX_PARTS);
    }

    /** Applies a rule to the step at this index of the view, with holes for its premises, and returns the new text. */
    public String apply(byte[] text, int step, String rule) {
        return translating(() -> editor(text, step).apply(rule));
    }

    /** Adds a side condition to a step, and returns the new text. */
    public String addCondition(byte[] text, int step, String condition) {
        return translating(() -> editor(text, step).addCondition(condition));
    }

    /** Turns a step into a hole, or removes a side condition, and returns the new text. */
    public String clear(byte[] text, int step) {
        return translating(() -> editor(text, step).clear());
    }

    /** Replaces a step's judgment, updates the neighbouring holes to match, and returns the new text. */
    public String setJudgment(byte[] text, int step, String judgment) {
        return translating(() -> editor(Utf8.bytes(editor(text, step).setJudgment(judgment)), step)
                .propagate());
    }

    /** A derivation of the goal in the text format. */
    public String derive(String goal) {
        Solver solver = new Solver(system, MAX_APPLICATIONS);
        TermPrinter printer = SymbolSpellings.isAscii(goal) ? system.printer().ascii() : system.printer();
        SolverResult solution =
                translating(() -> solver.derive(solver.newContext().parser().goal(TermText.of(goal))));
        Derivation derivation = solution.derivation();
        if (derivation != null) {
            return translating(() -> text(List.of(DerivationSteps.of(derivation, solver, false)), printer));
        }
        Outcome outcome = solution.outcome();
        List<String> lines = new ArrayList<>(
                List.of(outcome.kind() == Outcome.Kind.TIMEOUT ? "The search gave up." : "This has no derivation."));
        outcome.results().stream().limit(3).forEach(other -> lines.add(StuckReason.derivableInstead(other, printer)));
        lines.addAll(StuckReason.of(outcome, solver, printer));
        throw new GraderException(String.join(" ", lines));
    }

    public Trace trace(String program) {
        return translating(() -> {
            system.requirePrograms();
            Solver solver = new Solver(system, MAX_APPLICATIONS);
            TermPrinter printer = system.printer();
            Node goal = solver.newContext().parser().program(TermText.of(program));
            List<TraceStep> moves = new ArrayList<>();
            Outcome outcome = system.stepOf(system.mainJudgment()) == null
                    ? solver.evaluate(goal)
                    : solver.trace(goal, step -> {
                        if (moves.size() <= MAX_TRACE_STEPS) {
                            String term = Arrays.stream(step.conclusion.outputs())
                                    .map(part -> printer.upTo(part, MAX_TERM_LENGTH))
                                    .collect(Collectors.joining(", "));
                            moves.add(new TraceStep(term, DerivationSteps.ruleNamesToAxiom(step)));
                        }
                    });
            return new Trace(
                    printer.program(goal),
                    moves.subList(0, Math.min(moves.size(), MAX_TRACE_STEPS)),
                    moves.size() > MAX_TRACE_STEPS,
                    Observer.named(null, solver).show(outcome),
                    StuckReason.of(outcome, solver, printer));
        });
    }

    /**
     * Opens a step for editing. Any other format is first converted to the text format, which keeps the steps' order.
     */
    private DraftEditor editor(byte[] text, int step) {
        EditorDraft draft = new EditorDraft(TextDecoder.notation(text), newContext(text));
        if (draft.tree != null) {
            return new DraftEditor(draft, step);
        }
        if (draft.placed.stream().anyMatch(EditorDraft.Placed::cited)) {
            throw new GraderException("This proof cites a line twice, so it can be changed only in its text.");
        }
        byte[] converted = Utf8.bytes(text(draft.roots, system.printer().ascii()));
        return new DraftEditor(new EditorDraft(new SourceText(converted), newContext(converted)), step);
    }

    private CheckContext newContext(byte[] text) {
        return new DerivationChecker(system).newContext(text.length);
    }

    private static String text(List<Step> roots, TermPrinter printer) {
        StringBuilder text = new StringBuilder();
        for (Step root : roots) {
            StepTraversal traversal = new StepTraversal(root);
            for (Step step = traversal.next(); step != null; step = traversal.next()) {
                checkLength(step.judgment().size());
            }
            OutputFormat.TEXT.write(
                    root, printer, piece -> checkLength(text.append(piece).length()));
        }
        return text.toString();
    }

    private static void checkLength(int characters) {
        if (characters > MAX_TEXT_LENGTH) {
            throw InputException.limit("Written out, this derivation has more than " + InputLimits.show(MAX_TEXT_LENGTH)
                    + " characters, which is too large for a page.");
        }
    }

    private static <T> T translating(Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException exception) {
            throw new GraderException(exception.getMessage(), exception);
        }
    }
}
