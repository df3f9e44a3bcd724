package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.engine.generate.SubjectSlot;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.FiniteMaps;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.Layout;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.TermText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** How an exercise's programs are written: their spacing, their brackets, and whether they come with a store. */
public final class ProgramNotation {
    /** The number of ways to add spare brackets. Each brackets a fixed third of the productions' slots. */
    private static final int SPARE_BRACKETINGS = 9;
    /** One generated program in this many has spare brackets, if the exercise says where brackets may stand. */
    private static final int SPARE_ONE_IN = 4;

    /**
     * The choices that an exercise makes.
     *
     * @param spaced whether single spaces part all tokens
     * @param bracketable the sorts whose terms may stand in round brackets, or null if the exercise does not say
     * @param bracketsAll whether every operand that has operands of its own stands in brackets
     * @param omitsStore whether every program starts from the empty store, which is then not written
     * @param verbatim whether the instructor's programs are given just as they were typed
     */
    public record Options(
            boolean spaced,
            @Nullable List<Sort> bracketable,
            boolean bracketsAll,
            boolean omitsStore,
            boolean verbatim) {}

    private final RuleSystem system;
    private final Options options;
    private final long bracketable;
    /** The first adds no spare brackets. */
    private final List<TermPrinter> printers = new ArrayList<>();

    ProgramNotation(RuleSystem system) {
        this(system, new Options(false, null, false, false, false));
    }

    public ProgramNotation(RuleSystem system, Options options) {
        this.system = system;
        this.options = options;
        List<Sort> sorts = options.bracketable();
        bracketable = sorts == null ? -1L : sorts.stream().mapToLong(Sort::bit).reduce(0, (a, b) -> a | b);
        TermPrinter plain = options.spaced()
                ? system.printer().ascii().spaced()
                : system.printer().ascii();
        printers.add(
                options.bracketsAll()
                        ? plain.withBrackets((parent, layout, at, part) ->
                                part.size() > 1 && layout.isExposed(at) && mayBracket(layout, at))
                        : plain);
        for (int way = 1; way <= SPARE_BRACKETINGS && sorts != null && !options.bracketsAll(); way++) {
            int salt = way;
            // The choice depends on the slot and not on its term, so a shrunk program keeps its brackets.
            printers.add(plain.withBrackets((parent, layout, at, part) -> mayBracket(layout, at)
                    && Math.floorMod(
                                    ((parent.constructor().key().hashCode() + at * 31 + salt * 977) * 0x9E3779B1) >> 12,
                                    3)
                            == 0));
        }
    }

    private boolean mayBracket(Layout layout, int at) {
        return (layout.sort(at).bit() & bracketable) != 0;
    }

    RuleSystem system() {
        return system;
    }

    public Options options() {
        return options;
    }

    public boolean omitsStore() {
        return options.omitsStore();
    }

    /** Returns the program with no spare brackets. */
    public WrittenProgram write(Node program) {
        return new WrittenProgram(program, printers.get(0), null);
    }

    /** Returns the program, sometimes with spare brackets. */
    WrittenProgram write(Node program, Random random) {
        boolean spare = printers.size() > 1 && random.nextInt(SPARE_ONE_IN) == 0;
        return new WrittenProgram(program, printers.get(spare ? 1 + random.nextInt(SPARE_BRACKETINGS) : 0), null);
    }

    public String text(WrittenProgram program) {
        if (program.verbatim() != null) {
            return program.verbatim();
        }
        return omitsStore()
                ? program.printer().print(program.term().part(subject()))
                : program.printer().program(program.term());
    }

    /** Parses a program. Throws {@link InputException} if it is unreadable. */
    public WrittenProgram read(String text, CheckContext context) {
        Node term = parse(text, context);
        String line = text.strip().replaceAll("\\s+", " ");
        return printers.stream()
                .map(printer -> new WrittenProgram(term, printer, null))
                .filter(program -> text(program).equals(line))
                .findFirst()
                .orElseGet(() -> new WrittenProgram(term, printers.get(0), options.verbatim() ? line : null));
    }

    /** Returns the goal of running the program in this text. Throws {@link InputException} if it is unreadable. */
    public Node parse(String text, CheckContext context) {
        if (!omitsStore()) {
            return context.parser().program(TermText.of(text));
        }
        Constructor main = system.mainJudgment();
        Term program = context.parser().term(main.slotSort(subject()), TermText.of(text));
        Term empty = system.grammar().literalSorts().map().constant();
        Term[] inputs = Arrays.stream(main.inputs())
                .mapToObj(slot -> slot == subject() ? program : empty)
                .toArray(Term[]::new);
        return Goals.open(main, inputs, context.terms());
    }

    /** Returns false if the program has a store that is not written, or needs brackets where the course has none. */
    boolean canWrite(WrittenProgram program) {
        if (omitsStore()
                && Arrays.stream(program.term().inputs())
                        .anyMatch(input -> FiniteMaps.isMap(input) && input.size() > 1)) {
            return false;
        }
        return options.bracketable() == null
                || program.positions().stream()
                        .noneMatch(at -> (at.term().sorts() & bracketable) == 0 && program.hasBrackets(at));
    }

    private int subject() {
        return SubjectSlot.of(system, system.mainJudgment());
    }
}
