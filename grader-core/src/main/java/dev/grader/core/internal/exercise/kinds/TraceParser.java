package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.exercise.model.AnswerSpan;
import dev.grader.core.internal.exercise.model.TextAnswer;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.Layout;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a trace: configurations, each on a line or after an arrow, and each with its rules if the student likes. */
final class TraceParser {
    private static final int MOST_LINES = 10_000;
    private static final Pattern BY = Pattern.compile("(?<=\\s)by(?=\\s)");
    private static final Pattern BETWEEN_NAMES = Pattern.compile("[,\\s]+(and\\s)?");

    /**
     * One configuration of a trace, or the word {@code stuck}.
     *
     * @param text where it is written
     * @param configuration its terms; none for {@code stuck}
     * @param rules the rules that are named for the step to it
     * @param isStep whether an arrow or a rule says that a step leads to it
     */
    record Line(AnswerSpan text, List<Term> configuration, List<AnswerSpan> rules, boolean isStep) {}

    private final CheckContext work;
    private final List<String> arrows;
    private final Pattern anyArrow;

    TraceParser(CheckContext work) {
        this.work = work;
        arrows = work.system().grammar().spellings().of(arrow(work.system()));
        anyArrow = Pattern.compile(arrows.stream()
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|")));
    }

    /** The token between the two sides of a step. */
    static String arrow(RuleSystem system) {
        for (SyntaxForm form : system.grammar().judgments()) {
            Layout.Sides sides = form.layout().sides(form.results());
            if (form.constructor() == system.stepOf(system.mainJudgment()) && sides != null) {
                return form.layout().item(sides.programEnd()).text();
            }
        }
        return "→";
    }

    List<Line> read(TextAnswer answer) {
        List<Line> lines = new ArrayList<>();
        Pattern leading = Pattern.compile("^(?:" + anyArrow + ")|(?:" + anyArrow + ")$");
        for (AnswerSpan written : answer.lines("a step on each line")) {
            boolean hasArrow = arrows.stream().anyMatch(written.text()::startsWith);
            for (AnswerSpan rest : written.split(leading)) {
                add(rest, hasArrow, lines);
            }
            if (lines.size() > MOST_LINES) {
                throw InputException.limit("A trace may have " + InputLimits.show(MOST_LINES) + " steps.")
                        .at(written.mark().start());
            }
        }
        if (lines.isEmpty()) {
            throw InputException.syntax("Expected a term after the arrow.", 0);
        }
        return lines;
    }

    /** An arrow may be part of a term, as in a type, so a line is cut at its arrows only if it is not one term. */
    private void add(AnswerSpan text, boolean hasArrow, List<Line> lines) {
        List<AnswerSpan> parts = text.split(anyArrow);
        if (parts.size() > 1 && !isTerm(text.split(BY).get(0), text)) {
            for (int i = 0; i < parts.size(); i++) {
                lines.add(line(parts.get(i), hasArrow || i > 0));
            }
        } else {
            lines.add(line(text, hasArrow));
        }
    }

    private boolean isTerm(AnswerSpan first, AnswerSpan whole) {
        try {
            work.parser().outcome(first.phrase());
            return first.split(anyArrow).size() == whole.split(anyArrow).size();
        } catch (InputException exception) {
            return false;
        }
    }

    private Line line(AnswerSpan text, boolean hasArrow) {
        if (text.is(Outcome.Kind.STUCK.label())) {
            return new Line(text, List.of(), List.of(), hasArrow);
        }
        List<AnswerSpan> parts = text.split(BY);
        if (parts.size() > 2) {
            throw parts.get(2).syntaxError("Expected one `by` for a step, with commas between its rules.");
        }
        List<AnswerSpan> rules = parts.size() == 2 ? parts.get(1).split(BETWEEN_NAMES) : List.of();
        Term[] configuration = work.parser().outcome(parts.get(0).phrase());
        return new Line(parts.get(0), List.of(configuration), rules, hasArrow || !rules.isEmpty());
    }
}
