package dev.grader.core.internal.files.csv;

import dev.grader.core.GraderException;
import dev.grader.core.internal.text.BinaryFileDetector;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TextDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A parsed CSV file, whose encoding and separator are detected, or a sheet of an Excel workbook.
 *
 * @param hasBom whether a copy needs UTF-8's byte order mark, as the file has it or is not UTF-8
 * @param rows the header and then the other rows, padded to the header's length; blank lines are left out
 * @param lines for each row, the line of the file on which it ends
 * @param notes a sentence for each choice in reading the file that its owner should check
 */
public record CsvTable(char separator, boolean hasBom, List<List<String>> rows, List<Long> lines, List<String> notes) {
    private static final int MAX_CELLS = 10_000_000;
    private static final int MAX_HEADING_ROWS = 10;

    /**
     * Parses a file. A {@link GraderException}'s message is worded to follow the file's name: "has more than...".
     *
     * @param isHeader recognises the row of titles, to skip a heading above it or a workbook's cover sheet; if there is
     *     no such row, the first row is the header
     */
    public static CsvTable read(byte[] bytes, Predicate<List<String>> isHeader) {
        return (BinaryFileDetector.isZip(bytes) ? WorkbookReader.read(bytes, isHeader) : Optional.<CsvTable>empty())
                .orElseGet(() -> readText(bytes))
                .withoutHeading(isHeader);
    }

    /** Returns the index of the row of titles, which is near the top and has a row below it. */
    OptionalInt findHeader(Predicate<List<String>> isHeader) {
        return IntStream.range(0, Math.min(rows.size() - 1, MAX_HEADING_ROWS + 1))
                .filter(i -> isHeader.test(rows.get(i)))
                .findFirst();
    }

    private CsvTable withoutHeading(Predicate<List<String>> isHeader) {
        int first = findHeader(isHeader).orElse(0);
        if (first == 0) {
            return this;
        }
        var table = new CsvTable(separator, hasBom, new ArrayList<>(), new ArrayList<>(), notes);
        IntStream.range(first, rows.size()).forEach(i -> table.add(rows.get(i), lines.get(i)));
        return table;
    }

    private static CsvTable readText(byte[] bytes) {
        try {
            TextDecoder.Prose prose = TextDecoder.prose(bytes);
            if (prose.garbled()) {
                throw new GraderException("is not UTF-8, and its encoding cannot be told: as " + prose.codePage() + ", "
                        + example(prose.text()) + ". Save it as CSV UTF-8, or as .xlsx.");
            }
            // Excel may name the separator on a line of its own.
            String text = prose.text().replaceFirst("\\A\"?sep=.\"?(?=\\R)", "");
            String head = text.lines()
                    .filter(line -> line.matches(".*[,;\\t].*"))
                    .findFirst()
                    .orElse("")
                    .replaceAll("\"[^\"]*\"", "");
            char separator = Stream.of(',', ';', '\t')
                    .max(Comparator.comparingLong(
                            sign -> head.chars().filter(c -> c == sign).count()))
                    .orElseThrow();
            var table = new CsvTable(
                    separator,
                    prose.codePage() != null || (bytes.length > 0 && bytes[0] == (byte) 0xef),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>());
            if (prose.codePage() != null) {
                table.notes.add("The file is not UTF-8, and was read as " + prose.codePage() + ", in which "
                        + example(text) + ". If that is wrong, save it as CSV UTF-8 or as .xlsx, and use that.");
            }
            try (CSVParser parser = CSVParser.parse(
                    text, CSVFormat.DEFAULT.builder().setDelimiter(separator).get())) {
                parser.forEach(row -> table.add(new ArrayList<>(row.toList()), parser.getCurrentLineNumber()));
            }
            return table;
        } catch (IOException | UncheckedIOException | InputException e) {
            throw new GraderException("is no well-formed CSV: " + e.getMessage(), e);
        }
    }

    /** Quotes the first word that depends on the encoding, as a clause. */
    private static String example(String text) {
        Matcher word = Pattern.compile("[A-Za-z]{0,20}+\\P{ASCII}[A-Za-z\\P{ASCII}]{0,20}")
                .matcher(text);
        return word.find()
                ? "line " + text.substring(0, word.end()).lines().count() + " has " + Messages.quote(word.group())
                : "it has only special spaces beyond ASCII";
    }

    /** Returns the first line that has something to the right of all titles. */
    public Optional<Long> firstOverlongLine() {
        int width = header().size();
        return IntStream.range(1, rows.size())
                .filter(i -> !rows.get(i).stream().skip(width).allMatch(String::isBlank))
                .mapToObj(lines::get)
                .findFirst();
    }

    public List<String> header() {
        return rows.get(0);
    }

    /** Returns the rows below the header. */
    public List<List<String>> body() {
        return rows.subList(1, rows.size());
    }

    /** Returns the indexes of the columns that have these titles, in the order of the titles. Case is ignored. */
    public List<Integer> columns(String... titles) {
        return Stream.of(titles)
                .flatMap(title -> IntStream.range(0, header().size())
                        .filter(i -> header().get(i).strip().equalsIgnoreCase(title))
                        .boxed())
                .toList();
    }

    /** Inserts an empty column, and returns its index. */
    public int insertColumn(int index, String title) {
        rows.forEach(row -> row.add(index, ""));
        header().set(index, title);
        return index;
    }

    static void requireFew(long cells) {
        if (cells > MAX_CELLS) {
            throw new GraderException("has more than " + InputLimits.show(MAX_CELLS) + " cells.");
        }
    }

    void add(List<String> row, long line) {
        if (rows.isEmpty() && row.stream().allMatch(String::isBlank)) {
            return;
        }
        rows.add(row);
        lines.add(line);
        requireFew((long) rows.size() * rows.get(0).size());
        row.addAll(Collections.nCopies(Math.max(rows.get(0).size() - row.size(), 0), ""));
    }
}
