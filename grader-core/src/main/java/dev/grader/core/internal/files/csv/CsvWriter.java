package dev.grader.core.internal.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes tables in which no cell is a formula. */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+\\-@＝＋－＠].*|[\\t\\r].*", Pattern.DOTALL);
    private static final Pattern HARMLESS = Pattern.compile("-|[-+]?\\d+([.,]\\d+)?");

    private CsvWriter() {}

    /** With {@code marked} it starts with a byte order mark, without which Excel garbles names. */
    public static byte[] write(char separator, boolean marked, List<List<String>> rows) {
        StringBuilder text = new StringBuilder(marked ? "\ufeff" : "");
        for (List<String> row : rows) {
            text.append(row.stream()
                            .map(cell -> quoted(inert(cell), separator))
                            .collect(Collectors.joining(String.valueOf(separator))))
                    .append("\r\n");
        }
        return text.toString().getBytes(UTF_8);
    }

    /** Only where it must be. Commons CSV would also quote the # that Brightspace wants bare at each row's end. */
    private static String quoted(String cell, char separator) {
        boolean plain = cell.chars().noneMatch(c -> c == separator || c == '"' || c == '\n' || c == '\r');
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    /** A spreadsheet that expects another separator starts a new cell after it, quotes or not. */
    private static String inert(String cell) {
        String text = cell.replaceAll("([,;\\t])(?=[=+@]|-\\D)", "$1 '");
        return FORMULA.matcher(text).matches() && !HARMLESS.matcher(text).matches() ? "'" + text : text;
    }
}
