package dev.grader.core.internal.files.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.grader.core.GraderException;
import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an Excel workbook (.xlsx): the first visible one with the titles that are looked for. */
final class WorkbookReader {
    /** A spreadsheet keeps 15 digits. The further ones that a file may have come from binary fractions. */
    private static final MathContext DIGITS = new MathContext(15);

    /** A cell's address that is not in a sheet. The reader would make room for all columns up to it. */
    private static final Pattern OUTSIDE_THE_SHEET = Pattern.compile("\\sr\\s*+=\\s*+([\"'])(?![A-Z]{0,3}\\d{1,7}\\1)");

    /** The cells so far, with the empty ones between them. */
    private long cells;

    private WorkbookReader() {}

    /** Returns empty if the zip is not a workbook. Errors are worded as those of {@link CsvTable#read}. */
    static Optional<CsvTable> read(byte[] zip, Predicate<List<String>> isHeader) {
        try {
            List<ArchiveFile> parts = Archive.list(zip);
            if (parts.stream().noneMatch(part -> part.name().matches("xl/workbook[^/]*\\.xml"))) {
                return Optional.empty();
            }
            try (var workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(repacked(parts)), new ReadingOptions(true, true))) {
                return Optional.of(new WorkbookReader().firstSheet(workbook, isHeader));
            }
        } catch (GraderException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The reader reports damage with many kinds of unchecked exception.
            throw new GraderException(
                    e instanceof InputException problem && problem.isLimit()
                            ? "unpacks to more than " + (Archive.MAX_NESTED_BYTES >> 20)
                                    + " MiB, or has too many parts. Save the one sheet as CSV."
                            : "is a damaged workbook. Save it again, as .xlsx or CSV.",
                    e);
        }
    }

    /** The reader has no limits of its own, so it gets only parts that were unpacked within ours. */
    private static byte[] repacked(List<ArchiveFile> parts) throws IOException {
        Map<String, byte[]> checked = new TreeMap<>();
        for (ArchiveFile part : parts) {
            byte[] bytes = part.read(Archive.MAX_NESTED_BYTES);
            if (part.name().startsWith("xl/worksheets/")
                    && OUTSIDE_THE_SHEET.matcher(new String(bytes, ISO_8859_1)).find()) {
                throw new IOException("A cell lies outside the sheet.");
            }
            checked.put(part.name(), bytes);
        }
        return Archive.pack(checked);
    }

    /** If no sheet has the titles, returns the first, for the caller to say what it lacks. */
    private CsvTable firstSheet(ReadableWorkbook workbook, Predicate<List<String>> isHeader) throws IOException {
        List<Sheet> sheets = workbook.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        for (Sheet sheet : sheets) {
            CsvTable table = read(sheet, sheets.size() > 1);
            if (table.findHeader(isHeader).isPresent()) {
                return table;
            }
        }
        return read(sheets.get(0), sheets.size() > 1);
    }

    private CsvTable read(Sheet sheet, boolean oneOfSeveral) throws IOException {
        var table = new CsvTable(',', true, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> add(row, table));
        }
        if (oneOfSeveral) {
            table.notes().add("Only the sheet " + Messages.quote(sheet.getName()) + " was read.");
        }
        return table;
    }

    private void add(Row row, CsvTable table) {
        List<String> texts =
                new ArrayList<>(row.stream().map(WorkbookReader::text).toList());
        cells += texts.size() + 1 + texts.stream().mapToLong(String::length).sum() / 10;
        CsvTable.requireFew(cells);
        // A cell that was only given a colour is in the file too.
        while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
            texts.remove(texts.size() - 1);
        }
        if (!texts.isEmpty()) {
            table.add(texts, row.getRowNum());
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal stored)) {
            return cell.getText().replace('\u00a0', ' ');
        }
        BigDecimal number = stored.round(DIGITS).stripTrailingZeros();
        if (number.precision() - number.scale() > DIGITS.getPrecision() || number.scale() > 30) {
            return number.toString();
        }
        // The format 000000 shows the id 42 as 000042.
        String plain = number.toPlainString();
        String format = String.valueOf(cell.getDataFormatString());
        return format.matches("0{1,30}") && plain.matches("\\d+")
                ? "0".repeat(Math.max(format.length() - plain.length(), 0)) + plain
                : plain;
    }
}
