package dev.grader.core.internal.studio;

import dev.grader.core.GraderException;
import dev.grader.core.internal.check.Checker;
import dev.grader.core.internal.derivation.Step;
import dev.grader.core.internal.derivation.Walk;
import dev.grader.core.internal.examine.Lint;
import dev.grader.core.internal.grammar.Spellings;
import dev.grader.core.internal.kernel.Proof;
import dev.grader.core.internal.kernel.Workspace;
import dev.grader.core.internal.rules.RuleSystem;
import dev.grader.core.internal.solve.Observer;
import dev.grader.core.internal.solve.Outcome;
import dev.grader.core.internal.solve.ProofSteps;
import dev.grader.core.internal.solve.Solution;
import dev.grader.core.internal.solve.Solver;
import dev.grader.core.internal.solve.StuckReason;
import dev.grader.core.internal.syntax.Printer;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.text.Decoder;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Limits;
import dev.grader.core.internal.text.Phrase;
import dev.grader.core.internal.text.Source;
import dev.grader.core.internal.text.Utf8;
import dev.grader.core.internal.text.Wording;
import dev.grader.core.internal.write.OutputFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One system's tools for the pages. Safe to share between threads. */
public final class Studio {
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

    /** Something that lint has to say. {@code severity} is error, warning or note. */
    public record Doubt(String severity, String place, String message) {}

    private final RuleSystem system;

    public Studio(RuleSystem system) {
        this.system = system;
    }

    public RuleSheet sheet() {
        return RuleSheet.of(system);
    }

    /** Any bytes at all give a sketch. */
    public Sketch sketch(byte[] text) {
        Source source = new Source(text);
        try {
            source = Decoder.notation(text);
            return new Draft(source, workspace(text)).sketch();
        } catch (Fault fault) {
            Source.Place place = source.place(Math.max(fault.offset(), 0));
            return new Sketch(
                    List.of(), 0, false, new Sketch.Trouble(fault.getMessage(), place.line(), place.column()));
        }
    }

    /** The first few parts of an unfinished tree that can be checked on their own. The text must have a sketch. */
    public List<byte[]> finishedParts(byte[] text) {
        return text.length > LONGEST_IN_PARTS
                ? List.of()
                : new Draft(Decoder.notation(text), workspace(text)).finishedParts(MOST_PARTS);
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
        Printer printer = Spellings.isAscii(goal) ? system.printer().ascii() : system.printer();
        Solution solution =
                worded(() -> solver.derive(solver.workspace().parser().goal(Phrase.of(goal))));
        Proof proof = solution.proof();
        if (proof != null) {
            return worded(() -> text(List.of(ProofSteps.of(proof, solver, false)), printer));
        }
        Outcome outcome = solution.otherwise();
        List<String> lines = new ArrayList<>(
                List.of(outcome.kind() == Outcome.Kind.TIMEOUT ? "The search gave up." : "This has no derivation."));
        outcome.results().stream()
                .limit(3)
                .forEach(other -> lines.add("What can be derived is " + Wording.marked(printer.brief(other)) + "."));
        lines.addAll(StuckReason.of(outcome, solver, printer));
        throw new GraderException(String.join(" ", lines));
    }

    public Trace trace(String program) {
        return worded(() -> {
            system.requirePrograms();
            Solver solver = new Solver(system, APPLICATIONS);
            Printer printer = system.printer();
            Node goal = solver.workspace().parser().program(Phrase.of(program));
            List<Move> moves = new ArrayList<>();
            Outcome outcome = system.stepOf(system.main()) == null
                    ? solver.evaluate(goal)
                    : solver.trace(goal, step -> {
                        if (moves.size() <= MOST_TRACED) {
                            moves.add(new Move(
                                    Arrays.stream(step.conclusion.outputs())
                                            .map(term -> printer.upTo(term, LONGEST_TERM))
                                            .collect(Collectors.joining(", ")),
                                    ProofSteps.spine(step)));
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

    /** This can take seconds. */
    public List<Doubt> lint() {
        return Lint.of(system).stream()
                .map(found -> new Doubt(found.weight().name().toLowerCase(Locale.ROOT), found.place(), found.message()))
                .toList();
    }

    /** A draft in another format is first written in the text format, in which steps are in the same order. */
    private Editing editing(byte[] text, int step) {
        Draft draft = new Draft(Decoder.notation(text), workspace(text));
        if (draft.tree != null) {
            return new Editing(draft, step);
        }
        if (draft.placed.stream().anyMatch(Draft.Placed::cited)) {
            throw new GraderException("This proof cites a line twice, so it can be changed only in its text.");
        }
        byte[] converted = Utf8.bytes(text(draft.roots, system.printer().ascii()));
        return new Editing(new Draft(new Source(converted), workspace(converted)), step);
    }

    private Workspace workspace(byte[] text) {
        return new Checker(system).workspace(text.length);
    }

    private static String text(List<Step> roots, Printer printer) {
        StringBuilder text = new StringBuilder();
        for (Step root : roots) {
            Walk walk = new Walk(root);
            for (Step step = walk.next(); step != null; step = walk.next()) {
                requireRoom(step.judgment().size());
            }
            OutputFormat.TEXT.write(
                    root, printer, piece -> requireRoom(text.append(piece).length()));
        }
        return text.toString();
    }

    private static void requireRoom(int characters) {
        if (characters > LONGEST_TEXT) {
            throw Fault.limit("Written out, this derivation has more than " + Limits.show(LONGEST_TEXT)
                    + " characters, which is too large for a page.");
        }
    }

    private static <T> T worded(Supplier<T> work) {
        try {
            return work.get();
        } catch (Fault fault) {
            throw new GraderException(fault.getMessage(), fault);
        }
    }
}
