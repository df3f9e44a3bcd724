package dev.grader.core.internal.exercise.interpreter.sandbox;

import dev.grader.core.internal.text.Messages;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Picks out of a compiler's or a runtime's messages the part that says what went wrong. */
public final class ErrorLog {
    private static final int MAX_WHOLE = 1_500;
    private static final int MAX_LINE = 200;
    /** Python, Node and OCaml say where an error is in the lines before it, and GHC and rustc in those after it. */
    private static final int LINES_BEFORE = 5;

    private static final int LINES_AFTER = 10;
    private static final Pattern ERROR = Pattern.compile(
            "(^|[:\\]] )(fatal )?[Ee]rror(\\[\\w+]| [A-Z]*\\d+| \\([^()]*\\))?:|undefined reference|^[\\w.]+(Error|Exception)\\b|^Exception in|^panic:");

    /** What Node and Rust print after every crash. */
    private static final Pattern FOOTER = Pattern.compile("^(Node\\.js v|\\(Use `node |note: run with|}$)");

    private ErrorLog() {}

    /** Returns a short log whole, and otherwise the lines around the first error, or else the last lines. */
    public static String firstError(String log) {
        if (log.length() <= MAX_WHOLE) {
            return log.strip();
        }
        List<String> lines = log.strip()
                .lines()
                .map(line -> Messages.shorten(line, MAX_LINE))
                .toList();
        int error = IntStream.range(0, lines.size())
                .filter(i -> ERROR.matcher(lines.get(i)).find())
                .findFirst()
                .orElse(lines.size() - LINES_AFTER);
        int from = Math.max(error - LINES_BEFORE, 0);
        int to = Math.min(Math.max(error, 0) + LINES_AFTER, lines.size());
        return (from > 0 ? "…\n" : "") + String.join("\n", lines.subList(from, to)) + (to < lines.size() ? "\n…" : "");
    }

    /** Returns the one line that best says why a program crashed, or an empty string. */
    public static String summary(String log) {
        List<String> lines = log.lines()
                .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
                .filter(FOOTER.asPredicate().negate())
                .map(line -> Messages.shorten(line, MAX_LINE))
                .toList();
        List<String> errors = lines.stream().filter(ERROR.asPredicate()).toList();
        return (errors.isEmpty() ? lines : errors).stream().reduce("", (earlier, later) -> later);
    }
}
