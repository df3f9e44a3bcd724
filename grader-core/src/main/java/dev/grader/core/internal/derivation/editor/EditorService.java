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

/** One system's tools for the pages. Safe to share between threads. */
public final class EditorService {
    private static final long APPLICATIONS = 200_000;
    private static final int LONGEST_TEXT = 1 << 20;
    private static final int MOST_PARTS = 12;
    private static final int LONGEST_IN_PARTS = 1 << 16;
    private static final int MOST_TRACED = 500;
    private static final int LONGEST_TERM = 1_000;

    /** A program, the small steps that it takes if the system has any, and what it comes to. */
    public record Trace(String program, List<Move> steps, boolean cut, String outcome, List<String> reason) {}

    /** A small step: where it leads, and by which rules. */
    public record Move(String term, List<String> rules) {}

    private final RuleSystem system;

    public EditorService(RuleSystem system) {
        this.system = system;
    }

    public RuleReference sheet() {
        return RuleReference.of(system);
    }

    /** Any bytes at all give a sketch. */
    public TreeView sketch(byte[] text) {
        SourceText source = new SourceText(text);
        try {
            source = TextDecoder.notation(text);
            return new EditorDraft(source, workspace(text)).sketch();
        } catch (InputException exception) {
            SourceText.Position place = source.place(exception.offset());
            return new TreeView(
                    List.of(), 0, false, new TreeView.Trouble(exception.getMessage(), place.line(), place.column()));
        }
    }

    /** The first few parts of an unfinished tree that can be checked on their own. The text must have a sketch. */
    public List<byte[]> finishedParts(byte[] text) {
        return text.length > LONGEST_IN_PARTS
                ? List.of()
                : new EditorDraft(TextDecoder.notation(text), workspace(text)).finishedParts(MOST_PARTS);
    }

    /** The text with one step of its sketch derived by a rule, whose premises are holes. */
    public String apply(byte[] text, int step, String rule) {
        return worded(() -> editing(text, step).apply(rule));
    }

    /** The text with a side condition added to one step. */
    public String require(byte[] text, int step, String condition) {
        return worded(() -> editing(text, step).require(condition));
    }

    /** The text with one step made a hole, or one side condition gone. */
    public String clear(byte[] text, int step) {
        return worded(() -> editing(text, step).clear());
    }

    /** The text with another judgment in one step, and what follows from that in the holes around it. */
    public String write(byte[] text, int step, String judgment) {
        return worded(() ->
                editing(Utf8.bytes(editing(text, step).write(judgment)), step).passOn());
    }

    /** A derivation of the goal in the text format. */
    public String derive(String goal) {
        Solver solver = new Solver(system, APPLICATIONS);
        TermPrinter printer = SymbolSpellings.isAscii(goal) ? system.printer().ascii() : system.printer();
        SolverResult solution =
                worded(() -> solver.derive(solver.newContext().parser().goal(TermText.of(goal))));
        Derivation derivation = solution.derivation();
        if (derivation != null) {
            return worded(() -> text(List.of(DerivationSteps.of(derivation, solver, false)), printer));
        }
        Outcome outcome = solution.outcome();
        List<String> lines = new ArrayList<>(
                List.of(outcome.kind() == Outcome.Kind.TIMEOUT ? "The search gave up." : "This has no derivation."));
        outcome.results().stream().limit(3).forEach(other -> lines.add(StuckReason.derivableInstead(other, printer)));
        lines.addAll(StuckReason.of(outcome, solver, printer));
        throw new GraderException(String.join(" ", lines));
    }

    public Trace trace(String program) {
        return worded(() -> {
            system.requirePrograms();
            Solver solver = new Solver(system, APPLICATIONS);
            TermPrinter printer = system.printer();
            Node goal = solver.newContext().parser().program(TermText.of(program));
            List<Move> moves = new ArrayList<>();
            Outcome outcome = system.stepOf(system.mainJudgment()) == null
                    ? solver.evaluate(goal)
                    : solver.trace(goal, step -> {
                        if (moves.size() <= MOST_TRACED) {
                            String term = Arrays.stream(step.conclusion.outputs())
                                    .map(part -> printer.upTo(part, LONGEST_TERM))
                                    .collect(Collectors.joining(", "));
                            moves.add(new Move(term, DerivationSteps.ruleNamesToAxiom(step)));
                        }
                    });
            return new Trace(
                    printer.program(goal),
                    moves.subList(0, Math.min(moves.size(), MOST_TRACED)),
                    moves.size() > MOST_TRACED,
                    Observer.named(null, solver).show(outcome),
                    StuckReason.of(outcome, solver, printer));
        });
    }

    /** A draft in another format is first written in the text format, in which steps are in the same order. */
    private DraftEditor editing(byte[] text, int step) {
        EditorDraft draft = new EditorDraft(TextDecoder.notation(text), workspace(text));
        if (draft.tree != null) {
            return new DraftEditor(draft, step);
        }
        if (draft.placed.stream().anyMatch(EditorDraft.Placed::cited)) {
            throw new GraderException("This proof cites a line twice, so it can be changed only in its text.");
        }
        byte[] converted = Utf8.bytes(text(draft.roots, system.printer().ascii()));
        return new DraftEditor(new EditorDraft(new SourceText(converted), workspace(converted)), step);
    }

    private CheckContext workspace(byte[] text) {
        return new DerivationChecker(system).newContext(text.length);
    }

    private static String text(List<Step> roots, TermPrinter printer) {
        StringBuilder text = new StringBuilder();
        for (Step root : roots) {
            StepTraversal traversal = new StepTraversal(root);
            for (Step step = traversal.next(); step != null; step = traversal.next()) {
                requireRoom(step.judgment().size());
            }
            OutputFormat.TEXT.write(
                    root, printer, piece -> requireRoom(text.append(piece).length()));
        }
        return text.toString();
    }

    private static void requireRoom(int characters) {
        if (characters > LONGEST_TEXT) {
            throw InputException.limit("Written out, this derivation has more than " + InputLimits.show(LONGEST_TEXT)
                    + " characters, which is too large for a page.");
        }
    }

    private static <T> T worded(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException exception) {
            throw new GraderException(exception.getMessage(), exception);
        }
    }
}
