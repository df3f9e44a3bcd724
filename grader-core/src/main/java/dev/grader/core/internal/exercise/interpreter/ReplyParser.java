package dev.grader.core.internal.exercise.interpreter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.TermText;
import dev.grader.core.internal.text.TextDecoder;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads the lines that interpreters print. A class mostly prints the same ones, so each is read once. Thread-safe. */
final class ReplyParser {
    private static final int REMEMBERED = 50_000;
    private static final int LONGEST_REMEMBERED = 500;
    private static final int LONGEST = 100_000;
    private static final char ESCAPE = 27;
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");

    /** What one student's lines may take beyond what goes with their length. A short numeral can be a huge term. */
    private static final long WORK = 10_000_000;

    private static final int WORK_PER_CHARACTER = 20;

    private record Read(Reply reply, long work) {}

    private final Oracle oracle;
    private final List<String> stuckWords = new ArrayList<>(List.of(Outcome.Kind.STUCK.label()));
    private final Map<String, Read> known = new ConcurrentHashMap<>();

    ReplyParser(Oracle oracle, List<String> stuckWords) {
        this.oracle = oracle;
        this.stuckWords.addAll(stuckWords);
    }

    List<String> stuckWords() {
        return stuckWords;
    }

    /** Reads one student's lines. Once they have taken all the work that is allowed, the rest are no outcomes. */
    Function<String, Reply> reader() {
        long[] left = {WORK};
        return line -> {
            String text =
                    (line.indexOf(ESCAPE) < 0 ? line : COLOUR.matcher(line).replaceAll("")).strip();
            if (left[0] < 0) {
                return Reply.without(Reply.Kind.UNREADABLE, text);
            }
            Read read = text.length() > LONGEST_REMEMBERED
                    ? read(text)
                    : SharedGradingState.remembered(known, REMEMBERED, text, this::read);
            // A remembered line costs the same, or a grade would depend on who was graded before.
            left[0] -= Math.max(0, read.work() - (long) WORK_PER_CHARACTER * text.length());
            return read.reply();
        };
    }

    /** Why a line is no outcome. */
    String complaint(String line) {
        try {
            results(line.strip(), budget());
            return "";
        } catch (InputException exception) {
            return exception.getMessage();
        }
    }

    /** A line that is an outcome is one, even if it starts like a word for stuck, as the value Error may. */
    private Read read(String text) {
        Budget budget = budget();
        try {
            return new Read(new Reply(Reply.Kind.RESULT, text, results(text, budget)), budget.spent());
        } catch (InputException unreadable) {
            boolean stuck = stuckWords.stream().anyMatch(word -> startsWith(unquoted(text), word));
            return new Read(Reply.without(stuck ? Reply.Kind.STUCK : Reply.Kind.UNREADABLE, text), budget.spent());
        }
    }

    private static Budget budget() {
        return new Budget("Reading this outcome", 2_000_000);
    }

    private List<Term[]> results(String line, Budget budget) {
        if (line.length() > LONGEST) {
            throw InputException.limit("An outcome may have " + InputLimits.show(LONGEST) + " characters.");
        }
        String text =
                new String(TextDecoder.notation(Utf8.bytes(unquoted(line))).bytes(), UTF_8);
        CheckContext work = CheckContext.of(oracle.system(), budget);
        try {
            return List.<Term[]>of(parse(text, work));
        } catch (InputException whole) {
            // `grader eval` lists all the results of a nondeterministic program.
            if (!text.contains(" | ") || whole.isLimit()) {
                throw whole;
            }
            return Arrays.stream(text.split(" \\| "))
                    .map(one -> parse(one, work))
                    .toList();
        }
    }

    private Term[] parse(String result, CheckContext work) {
        return oracle.observer().read(TermText.of(result), work.parser()).get(0);
    }

    /** A spreadsheet puts a cell with a comma in quotes, and some languages print any string so. */
    private static String unquoted(String text) {
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }

    private static boolean startsWith(String text, String word) {
        return text.regionMatches(true, 0, word, 0, word.length())
                && (text.length() == word.length() || !Character.isLetterOrDigit(text.charAt(word.length())));
    }
}
