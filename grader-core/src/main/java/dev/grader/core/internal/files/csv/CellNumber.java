package dev.grader.core.internal.files.csv;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as a spreadsheet writes it in some region: {@code 20.00}, {@code 7,5}, {@code 1,000.00}, {@code 1 000,00} or
 * {@code 2.000E+01}.
 *
 * @param mark its decimal mark, or empty if it has none
 */
public record CellNumber(BigDecimal value, String mark) {
    private static final Pattern NUMBER = Pattern.compile(
            "(\\d{1,15}|[1-9]\\d{0,2}([., '’])\\d{3}(?:\\2\\d{3}){0,3})(?:(?!\\2)([.,])(\\d{1,20}))?([Ee][-+]?\\d\\d?)?");
    private static final Pattern THREE_DECIMALS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern FORMATTED_ID =
            Pattern.compile("\\d+[.,]0+|[1-9]\\d{0,2}([., '’])\\d{3}(?:\\1\\d{3}){0,6}(?:[.,]0{1,2})?");

    /**
     * Reads a number that is not negative. Returns empty for any other text, and for one such as {@code 1,000}, which is
     * a thousand in some regions and one in others.
     *
     * @param separator the file's separator; in a file with commas, a point is a decimal point
     */
    public static Optional<CellNumber> parse(String cell, char separator) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).strip();
        Matcher number = NUMBER.matcher(text);
        if (!number.matches() || (THREE_DECIMALS.matcher(text).matches() && (separator != ',' || text.contains(",")))) {
            return Optional.empty();
        }
        String digits = number.group(1).replaceAll("\\D", "")
                + (number.group(3) == null ? "" : "." + number.group(4))
                + (number.group(5) == null ? "" : number.group(5));
        return Optional.of(new CellNumber(new BigDecimal(digits), number.group(3) == null ? "" : number.group(3)));
    }

    /** Undoes a spreadsheet's formatting of a numeric id: {@code 100,041} and {@code 100041.0} become {@code 100041}. */
    public static String plainId(String id) {
        if (!FORMATTED_ID.matcher(id).matches()) {
            return id;
        }
        return id.replaceFirst("[.,](0{1,2}|0{4,})$|(?<=\\d{4})[.,]000$", "").replaceAll("\\D", "");
    }
}
