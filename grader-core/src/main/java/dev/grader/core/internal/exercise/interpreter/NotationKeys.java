package dev.grader.core.internal.exercise.interpreter;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.OutcomeNotation;
import dev.grader.core.internal.exercise.interpreter.suite.ProgramBounds;
import dev.grader.core.internal.exercise.interpreter.suite.ProgramNotation;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.CourseNotation;
import dev.grader.core.internal.language.syntax.MetavariableTable;
import dev.grader.core.internal.language.syntax.TermParser;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TermText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the keys by which an exercise keeps its course's notation and rules out what its hand-out leaves unsettled. */
final class NotationKeys {
    private static final List<String> KEYS =
            List.of("symbols", "spacing", "brackets", "bracket-all", "store", "outcome");
    private static final Pattern STORE = Pattern.compile("(\\S* ?)x( ?\\S+? ?)1( ?\\S+? ?|\n)y\\22( ?\\S*)");
    private static final Pattern ELLIPSIS = Pattern.compile("…|\\.\\.\\.");

    private final ExerciseContext context;
    private final YamlMapping entries;
    private final YamlMapping notation;
    private final YamlMapping suite;
    private final RuleSystem system;
    private @Nullable String bareStoreSeparator;

    NotationKeys(ExerciseContext context, YamlMapping suite) {
        this.context = context;
        this.suite = suite;
        entries = context.entries();
        notation = entries.find("notation").map(entry -> entry.mapping(KEYS)).orElse(YamlMapping.EMPTY);
        CourseNotation course = course();
        system = course.equals(CourseNotation.DEFAULT)
                ? context.system()
                : context.system().withNotation(course);
    }

    /** {@code stuck} is how the outcome of a stuck program is shown. */
    Oracle oracle(String stuck) {
        return new Oracle(programs(), outcomes(stuck), context.observer(), bounds());
    }

    private boolean is(YamlMapping mapping, String key, String value, String otherwise) {
        return mapping.find(key)
                .filter(entry -> entry.oneOf(List.of(otherwise, value)).equals(value))
                .isPresent();
    }

    private CourseNotation course() {
        boolean keepsSymbols = is(notation, "symbols", "rules", "ascii");
        CourseNotation usual = CourseNotation.DEFAULT;
        YamlEntry store = notation.find("store").orElse(null);
        if (store == null) {
            return new CourseNotation(keepsSymbols, usual.open(), usual.binds(), usual.separator(), usual.close());
        }
        Matcher parts = STORE.matcher(store.text());
        if (!parts.matches()
                || parts.group(1).isBlank() != parts.group(4).isBlank()
                || (parts.group(3).isBlank() && !parts.group(1).isBlank())) {
            throw store.error(
                    "must show a store in which x is 1 and y is 2, such as \"{x → 1, y → 2}\", \"[x=1; y=2]\" or \"x = 1\\ny = 2\".");
        }
        if (parts.group(1).isBlank()) {
            // The parser needs brackets, so they are put around the outcome before it is read.
            bareStoreSeparator = parts.group(3);
            return new CourseNotation(keepsSymbols, usual.open(), parts.group(2), usual.separator(), usual.close());
        }
        return new CourseNotation(keepsSymbols, parts.group(1), parts.group(2), parts.group(3), parts.group(4));
    }

    private ProgramNotation programs() {
        Map<String, Sort> stems = system.grammar().sorts().stems();
        List<Sort> bracketable = notation.find("brackets")
                .map(entry -> entry.items().stream()
                        .map(item -> requireNonNull(stems.get(item.oneOf(stems.keySet()))))
                        .toList())
                .orElse(null);
        boolean omitsStore = suite.find("empty-store").map(YamlEntry::bool).orElse(false);
        Constructor main = system.mainJudgment();
        Term empty = system.grammar().literalSorts().map().constant();
        if (omitsStore
                && Arrays.stream(main.inputs())
                                .filter(slot -> !empty.isA(main.slotSort(slot)))
                                .count()
                        != 1) {
            throw suite.require("empty-store").error("cannot be used here: a program must be one term and its store.");
        }
        return new ProgramNotation(
                system,
                new ProgramNotation.Options(
                        is(notation, "spacing", "tokens", "rules"),
                        bracketable,
                        notation.find("bracket-all").map(YamlEntry::bool).orElse(false),
                        omitsStore,
                        entries.find("notation").isPresent()));
    }

    private OutcomeNotation outcomes(String stuck) {
        String[] frame = notation.find("outcome")
                .map(entry -> ELLIPSIS.split(entry.text(), -1))
                .orElse(new String[] {"", ""});
        if (frame.length != 2) {
            throw notation.require("outcome")
                    .error("must have `...` once, where the result stands, as in \"Result: ...\".");
        }
        String trace = entries.find("trace")
                .map(entry -> entry.oneOf(List.of("true", "false", "with-start")))
                .orElse("false");
        if (!trace.equals("false") && system.stepOf(system.mainJudgment()) == null) {
            throw entries.require("trace").error("needs a small-step system, whose main judgment `repeats` a step.");
        }
        if (!trace.equals("false") && entries.find("observe").isPresent()) {
            throw entries.require("trace").error("does not go with 'observe'.");
        }
        OutcomeNotation.Trace steps = switch (trace) {
            case "true" -> OutcomeNotation.Trace.STEPS;
            case "with-start" -> OutcomeNotation.Trace.WITH_START;
            default -> OutcomeNotation.Trace.NONE;
        };
        return new OutcomeNotation(
                frame[0], frame[1], bareStoreSeparator, is(entries, "compare", "text", "terms"), steps, stuck);
    }

    private ProgramBounds bounds() {
        List<String> names =
                suite.items("names").stream().map(this::name).distinct().toList();
        if (suite.find("names").isPresent() && names.size() < 3) {
            throw suite.require("names").error("must list three names at least.");
        }
        return new ProgramBounds(
                suite.integer("bits", 8, 512, ProgramBounds.DEFAULT.bits()),
                suite.integer("steps", 20, 100_000, ProgramBounds.DEFAULT.applications()),
                suite.items("avoid").stream().map(this::pattern).toList(),
                names);
    }

    private String name(YamlEntry item) {
        if (!item.text().matches("[A-Za-z][A-Za-z0-9_]{0,50}")
                || system.syntax().isKeyword(item.text())) {
            throw item.error("has " + Messages.quote(item.text()) + ", which is a keyword or no name.");
        }
        return item.text();
    }

    private Node pattern(YamlEntry item) {
        TermParser parser = new Solver(system, 1).newContext().parser();
        Term pattern = item.read(text -> parser.pattern(
                TermText.of(item.notation()),
                new MetavariableTable(system.grammar().sorts())));
        if (!(pattern instanceof Node node)
                || node.constructor().role() != Constructor.Role.SYNTAX
                || node.hasCall()
                || node.depth() > 100) {
            throw item.error(
                    "must be a piece of a program, with metavariables for its parts, such as \"e1 - e2 - e3\".");
        }
        return node;
    }
}
