package dev.grader.core.internal.files.results;

import dev.grader.core.GraderException;
import dev.grader.core.internal.files.csv.CellNumber;
import dev.grader.core.internal.files.csv.CsvTable;
import dev.grader.core.internal.text.Messages;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The column of a gradebook that is to be filled, and the maximum that scores are scaled to. Creating it adds the column
 * to the table if need be. Errors are worded to follow the file's name.
 */
final class GradeColumn {
    private static final Pattern MAX_POINTS = Pattern.compile("MaxPoints:(.*?)(?=\\s\\p{L}+:|>|$)");
    /** What Canvas and Brightspace put after an assignment's title. */
    private static final String TITLE_SUFFIX = "\\s*(\\(\\d+\\)|Points Grade.*)\\s*$";

    final int index;
    final BigDecimal maximum;

    /** A sentence for each thing that was added or assumed. */
    final List<String> notes = new ArrayList<>();

    private final CsvTable table;
    private final GradeItem exercise;
    private final boolean decimalComma;

    /** @param title the column to fill, or null for the exercise's own */
    GradeColumn(CsvTable table, GradebookLayout layout, GradeItem exercise, @Nullable String title) {
        this.table = table;
        this.exercise = exercise;
        index = switch (layout) {
            case BRIGHTSPACE ->
                find(title)
                        .orElseGet(() -> add(
                                table.columns(GradebookLayout.END_OF_LINE).get(0), exercise.title() + " Points Grade"));
            case CANVAS -> find(title).orElseGet(() -> add(table.header().size(), exercise.title()));
            case MOODLE -> find(title == null ? "Grade" : title).orElseThrow();
        };
        Optional<CellNumber> given = switch (layout) {
            case BRIGHTSPACE ->
                MAX_POINTS.matcher(title()).results().findFirst().flatMap(found -> maximum(0, found.group(1)));
            case CANVAS -> canvasMaximum();
            case MOODLE -> moodleMaximum();
        };
        maximum = given.map(CellNumber::value)
                .filter(value -> value.signum() > 0)
                .orElseGet(() -> ownPoints(given.isPresent()));
        // If the maximum is a whole number, the table's other numbers show which decimal mark the LMS expects.
        decimalComma = Stream.concat(given.stream(), otherNumbers())
                .map(CellNumber::mark)
                .filter(mark -> !mark.isEmpty())
                .findFirst()
                .equals(Optional.of(","));
    }

    String title() {
        return table.header().get(index);
    }

    /** Returns a student's points as this gradebook writes numbers. */
    String cell(GradeRow result) {
        String points = result.points(maximum);
        return decimalComma ? points.replace('.', ',') : points;
    }

    private Stream<CellNumber> otherNumbers() {
        return table.body().stream()
                .filter(row -> table.separator() != ',')
                .flatMap(List::stream)
                .filter(cell -> cell.matches("\\d{1,3}[.,]\\d\\d?"))
                .flatMap(cell -> CellNumber.parse(cell, table.separator()).stream());
    }

    private Optional<Integer> find(@Nullable String title) {
        List<String> wanted = title == null ? List.of(exercise.title(), exercise.id()) : List.of(title);
        List<String> header = table.header();
        List<Integer> found = IntStream.range(0, header.size())
                .filter(i -> wanted.stream().anyMatch(each -> hasTitle(header.get(i), each)))
                .boxed()
                .toList();
        if (found.size() > 1 || (found.isEmpty() && title != null)) {
            throw new GraderException("has " + (found.isEmpty() ? "no column " : "several columns ")
                    + Messages.quote(wanted.get(0)) + ". Name one of these with --column: " + String.join(", ", header)
                    + ".");
        }
        return found.stream().findFirst();
    }

    private static boolean hasTitle(String heading, String title) {
        return title.equalsIgnoreCase(heading.strip())
                || title.equalsIgnoreCase(heading.replaceFirst(TITLE_SUFFIX, "").strip());
    }

    private int add(int position, String title) {
        notes.add("Added a new column " + Messages.quote(title)
                + ", since none has the exercise's title. To fill one that is there instead, name it with --column.");
        return table.insertColumn(position, title);
    }

    private Optional<CellNumber> canvasMaximum() {
        for (int i = 1; i < table.rows().size(); i++) {
            List<String> row = table.rows().get(i);
            // In another language it is known by its place: just below the titles, with numbers and no student's id.
            boolean translated = i <= 2
                    && row.get(table.columns("ID").get(0)).isBlank()
                    && row.get(table.columns("Section").get(0)).isBlank()
                    && row.stream().anyMatch(cell -> cell.strip().matches("\\d+([.,]\\d+)?"));
            if (translated
                    || row.stream().anyMatch(cell -> cell.strip().equalsIgnoreCase(GradebookLayout.POINTS_POSSIBLE))) {
                if (row.get(index).isBlank()) {
                    row.set(index, exercise.points().toPlainString());
                    notes.add("The column had no maximum, so its Points Possible is now the exercise's "
                            + row.get(index) + ".");
                    return Optional.of(new CellNumber(exercise.points(), ""));
                }
                return maximum(i, row.get(index));
            }
        }
        return Optional.empty();
    }

    /** Moodle repeats the assignment's maximum in each row, after the grade. */
    private Optional<CellNumber> moodleMaximum() {
        List<Integer> titled = table.columns("Maximum Grade");
        if (titled.isEmpty() && !table.columns("Scale").isEmpty()) {
            throw new GraderException("is for an assignment that is graded on a scale, where Moodle ignores numbers."
                    + " Set the assignment's grade type to Point, and download its worksheet again.");
        }
        int column = titled.isEmpty() ? index + 1 : titled.get(0);
        if (column == table.header().size()
                || (titled.isEmpty() && table.header().get(column).matches("(?i)Last modified.*|Grade can.*"))) {
            return Optional.empty();
        }
        CellNumber first = null;
        List<String> empty = new ArrayList<>();
        for (int i = 1; i < table.rows().size(); i++) {
            List<String> row = table.rows().get(i);
            CellNumber number = maximum(i, row.get(column)).orElse(null);
            if (number == null
                    && !row.get(GradebookLayout.identifierColumn(table)).isBlank()) {
                empty.add(String.valueOf(table.lines().get(i)));
            } else if (number != null && number.value().signum() == 0) {
                throw unreadable(i, row.get(column), "so Moodle would take no points");
            } else if (number != null && first != null && number.value().compareTo(first.value()) != 0) {
                throw unreadable(i, row.get(column), "but the lines above have another");
            }
            first = first == null ? number : first;
        }
        if (first != null && !empty.isEmpty()) {
            notes.add("The maximum is missing on line " + Messages.shorten(String.join(", ", empty), 100)
                    + ", so that of the other lines was used.");
        }
        return Optional.ofNullable(first);
    }

    /** Reads a maximum, which is absent if the cell is empty. */
    private Optional<CellNumber> maximum(int row, String cell) {
        return cell.isBlank()
                ? Optional.empty()
                : Optional.of(
                        CellNumber.parse(cell, table.separator())
                                .orElseThrow(
                                        () -> unreadable(
                                                row,
                                                cell,
                                                "which cannot be read as points. Write it plainly, as in 1000 or 7.5."
                                                        + " A column that is graded on a scale, or that the LMS computes, cannot be filled")));
    }

    private GraderException unreadable(int row, String cell, String why) {
        return new GraderException("has the maximum " + Messages.quote(cell.strip()) + " for " + Messages.quote(title())
                + " on line " + table.lines().get(row) + ", " + why + ".");
    }

    private BigDecimal ownPoints(boolean zero) {
        notes.add((zero
                        ? "The column's maximum is 0, as for extra credit"
                        : "The gradebook gives no maximum for the column")
                + ", so the grades are not scaled: they are the exercise's own points, out of "
                + exercise.points().toPlainString() + ".");
        return exercise.points();
    }
}
