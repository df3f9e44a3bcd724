package dev.grader.api.records.roster;

import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.internal.files.csv.CellNumber;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises what a spreadsheet leaves in a roster that is no person or no id. */
final class SpreadsheetMistakes {
    /** A rounded number such as 1.23457E+11, a number with decimals, a formula's error, or a column that was too narrow. */
    private static final Pattern SPOILT =
            Pattern.compile("\\d([.,]\\d+)?[Ee]\\+\\d+|\\d+[.,]0+|[\\d,]+,\\d{3}(\\.\\d+)?|#[A-Z/0]+[!?]|#{3,}");

    private static final Pattern SUMMARY = Pattern.compile(
            "(?iu)((grand|sub|class) ?)?"
                    + "(totals?|sum|count|average|mean|median|summe|gesamt|anzahl|totaal|totale|somme|suma|razem|итого|всего|合计|总计|合計|합계)"
                    + "( (of )?(students|enrolled|enrolment|enrollment))?[ :=]*(\\d+( students)?)?|\\d+ (students|rows|records)");
    private static final Pattern NUMBER = Pattern.compile("[\\d.,' ]*%?");

    private SpreadsheetMistakes() {}

    /**
     * Throws a 422 if an id was written as a number.
     *
     * @param othersArePlain whether the column has ids of digits alone; if not, 100.041 may be how the registry writes one
     */
    static void requireUnspoilt(String id, boolean othersArePlain, long line) {
        String plain = CellNumber.plainId(id);
        if (SPOILT.matcher(id).matches() || (othersArePlain && !plain.equals(id))) {
            throw RosterFile.errorAt(
                    line,
                    "has the id " + ProblemException.quote(id) + ", which a spreadsheet has spoilt"
                            + (plain.equals(id) ? "." : ": is it " + plain + "?")
                            + " Keep that column as text, and export it again");
        }
    }

    /** Returns whether the cells are only numbers and a word such as Total. A person called Sum has more. */
    static boolean isSummary(List<String> cells) {
        List<String> words =
                cells.stream().filter(NUMBER.asMatchPredicate().negate()).toList();
        return !words.isEmpty() && words.stream().allMatch(SUMMARY.asMatchPredicate());
    }

    /** Returns whether the last of a column's ids is the sum of the others, as under a column that was added up. */
    static boolean endsInSum(List<String> ids) {
        if (ids.size() < 3 || !ids.stream().allMatch(id -> id.matches("\\d{4,}"))) {
            return false;
        }
        return ids.subList(0, ids.size() - 1).stream()
                .map(BigInteger::new)
                .reduce(BigInteger.ZERO, BigInteger::add)
                .equals(new BigInteger(ids.get(ids.size() - 1)));
    }
}
