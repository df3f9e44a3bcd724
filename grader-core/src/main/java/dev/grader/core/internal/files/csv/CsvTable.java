package dev.grader.core.internal.files.csv;

import dev.grader.core.GraderException;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.TextDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A parsed CSV file. Its encoding and separator are detected.
 *
 * @param hasBom whether the file starts with UTF-8's byte order mark
 * @param rows the header and then the other rows, padded to the header's length; blank lines are left out
 * @param lines for each row, the line of the file on which it ends
 */
public record CsvTable(char separator, boolean hasBom, List<List<String>> rows, List<Long> lines) {
    private static final int MAX_CELLS = 10_000_000;

    /** Parses a file. A {@link GraderException}'s message is worded to follow the file's name: "has more than...". */
    public static CsvTable read(byte[] bytes) {
        try {
            // Excel may name the separator on a line of its own.
            String text = TextDecoder.decode(bytes).replaceFirst("\\A\"?sep=.\"?(?=\\R)", "");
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
                    separator, bytes.length > 0 && bytes[0] == (byte) 0xef, new ArrayList<>(), new ArrayList<>());
            try (CSVParser parser = CSVParser.parse(
                    text, CSVFormat.DEFAULT.builder().setDelimiter(separator).get())) {
                parser.forEach(row -> table.add(new ArrayList<>(row.toList()), parser.getCurrentLineNumber()));
            }
            return table;
        } catch (IOException | UncheckedIOException | InputException e) {
            throw new GraderException("is no well-formed CSV: " + e.getMessage(), e);
        }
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

    private void add(List<String> row, long line) {
        if (rows.isEmpty() && row.stream().allMatch(String::isBlank)) {
            return;
        }
        rows.add(row);
        lines.add(line);
        if ((long) rows.size() * rows.get(0).size() > MAX_CELLS) {
            throw new GraderException("has more than " + InputLimits.show(MAX_CELLS) + " cells.");
        }
        row.addAll(Collections.nCopies(Math.max(rows.get(0).size() - row.size(), 0), ""));
    }
}
