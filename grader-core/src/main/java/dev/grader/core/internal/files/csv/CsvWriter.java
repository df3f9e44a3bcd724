package dev.grader.core.internal.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes CSV, and escapes any cell that a spreadsheet would run as a formula. */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+\\-@＝＋－＠].*|[\\t\\r].*", Pattern.DOTALL);
    private static final Pattern HARMLESS = Pattern.compile("-|[-+]?\\d+([.,]\\d+)?");

    private CsvWriter() {}

    /** Returns the file's bytes. Excel needs the byte order mark to show non-ASCII names correctly. */
    public static byte[] write(char separator, boolean withBom, List<List<String>> rows) {
        StringBuilder text = new StringBuilder(withBom ? "\ufeff" : "");
        for (List<String> row : rows) {
            text.append(row.stream()
                            .map(cell -> quoted(escapeFormula(cell), separator))
                            .collect(Collectors.joining(String.valueOf(separator))))
                    .append("\r\n");
        }
        return text.toString().getBytes(UTF_8);
    }

    /**
     * Quotes a cell only if necessary. Commons CSV would also quote the # that Brightspace needs at the end of a row.
     */
    private static String quoted(String cell, char separator) {
        boolean plain = cell.chars().noneMatch(c -> c == separator || c == '"' || c == '\n' || c == '\r');
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    /** Also escapes after other separators, since a spreadsheet that expects one of those splits the cell there. */
    private static String escapeFormula(String cell) {
        String text = cell.replaceAll("([,;\\t])(?=[=+@]|-\\D)", "$1 '");
        return FORMULA.matcher(text).matches() && !HARMLESS.matcher(text).matches() ? "'" + text : text;
    }
}
