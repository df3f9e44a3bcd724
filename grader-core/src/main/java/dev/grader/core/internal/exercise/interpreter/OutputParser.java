package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads what an interpreter printed: bare lines, or CSV or JSON Lines with each program beside its outcome. */
final class OutputParser {
    private static final int MOST_LINES = 100_000;
    private static final int MOST_SEPARATORS = 2_000_000;
    private static final long WORK = 10_000_000;
    private static final long WORK_PER_CASE = 10_000;
    private static final int LOOKED_AT = 4;
    private static final int HEADER_WITHIN = 12;
    private static final int MOST_FIELDS = 200;
    private static final List<Character> SEPARATORS = List.of(',', '\t', ';');
    private static final List<String> PROGRAM = List.of("program", "input");
    private static final List<String> OUTCOME = List.of("outcome", "output", "result");

    /** An outcome, and which case it says that it is for; -1 if none. */
    private record Row(int line, int item, String outcome) {}

    private final SharedGradingState shared;
    private final List<TestCase> items;
    private final CaseIndex programs;
    private final Function<String, Reply> replies;
    private final CheckContext work;

    /** A reader for one student's file. */
    OutputParser(SharedGradingState shared, List<TestCase> items, CaseIndex programs) {
        this.shared = shared;
        this.items = items;
        this.programs = programs;
        replies = shared.replies.reader();
        Budget budget = new Budget("Finding the programs in these outputs", WORK + WORK_PER_CASE * items.size());
        work = CheckContext.of(shared.oracle.system(), budget);
    }

    StudentOutputs read(String text) {
        if (text.lines().skip(MOST_LINES).findAny().isPresent()
                || text.chars().filter(c -> SEPARATORS.contains((char) c)).count() > MOST_SEPARATORS) {
            throw InputException.limit("An interpreter's outputs may have " + InputLimits.show(MOST_LINES)
                    + " lines and " + InputLimits.show(MOST_SEPARATORS) + " fields, and these have more.");
        }
        List<String> lines = text.lines().toList();
        String head =
                lines.stream().filter(line -> !line.isBlank()).limit(LOOKED_AT).collect(Collectors.joining("\n"));
        JsonNode array = head.startsWith("[") ? object(text) : null;
        if (array != null && array.path(0).isObject()) {
            return jsonLines(array.valueStream().map(JsonNode::toString).toList());
        }
        if (head.lines().anyMatch(line -> line.startsWith("{\"") || line.startsWith("{ \""))) {
            return jsonLines(lines);
        }
        StudentOutputs headed = underHeader(text, lines);
        if (headed != null) {
            return headed;
        }
        // A head that is all outcomes is taken for just that, though an outcome may have a comma in it.
        boolean bare = head.lines().allMatch(line -> replies.apply(line).isOutcome());
        for (char separator : bare ? List.<Character>of() : SEPARATORS) {
            List<Row> first = head.indexOf(separator) < 0 ? List.of() : table(head, separator, List.of());
            if (2 * first.stream().filter(row -> row.item() >= 0).count() >= Math.max(first.size(), 1)) {
                return keyed(table(text, separator, List.of()));
            }
        }
        return OutputAligner.of(shared, items, lines, replies);
    }

    /** A table whose header names the program and the outcome; null if there is no such header. */
    private @Nullable StudentOutputs underHeader(String text, List<String> lines) {
        for (char separator : SEPARATORS) {
            for (int line = 0; line < Math.min(lines.size(), HEADER_WITHIN); line++) {
                List<String> titles = List.of(lines.get(line)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[\" ]", "")
                        .split(String.valueOf(separator), -1));
                int program = column(titles, PROGRAM);
                int outcome = column(titles, OUTCOME);
                // The usual two columns are told apart row by row, which allows for commas left unquoted.
                if (program >= 0 && outcome >= 0) {
                    boolean usual = program == 0 && titles.size() == 2;
                    return keyed(table(text, separator, usual ? List.of() : List.of(program, outcome)).stream()
                            .skip(line + 1L)
                            .toList());
                }
            }
        }
        return null;
    }

    private StudentOutputs jsonLines(List<String> lines) {
        List<Row> rows = new ArrayList<>();
        List<String> bare = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            JsonNode object = object(lines.get(line).replaceFirst(",\\s?$", ""));
            String program = member(object, PROGRAM);
            String outcome = member(object, OUTCOME);
            bare.add(outcome == null ? lines.get(line) : outcome);
            rows.add(new Row(
                    line, program == null || outcome == null ? -1 : programs.find(program, work), bare.get(line)));
        }
        return rows.stream().anyMatch(row -> row.item() >= 0)
                ? keyed(rows)
                : OutputAligner.of(shared, items, bare, replies);
    }

    private static @Nullable JsonNode object(String line) {
        try {
            return JsonMapper.shared().readTree(line);
        } catch (JacksonException notJson) {
            return null;
        }
    }

    private static @Nullable String member(@Nullable JsonNode object, List<String> names) {
        for (String name : names) {
            JsonNode value = object == null ? null : object.get(name);
            if (value != null) {
                return value.isString() ? value.asString() : value.toString();
            }
        }
        return null;
    }

    private static int column(List<String> titles, List<String> names) {
        return names.stream()
                .mapToInt(titles::indexOf)
                .filter(place -> place >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** @param columns the places of the program and the outcome, or none to tell them from each row */
    private List<Row> table(String text, char separator, List<Integer> columns) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setLenientEof(true)
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            int line = 0;
            for (CSVRecord fields : parser) {
                List<String> cells = columns.isEmpty()
                        ? fields.toList()
                        : columns.stream()
                                .map(place -> place < fields.size() ? fields.get(place) : "")
                                .toList();
                rows.add(row(line, cells, String.valueOf(separator)));
                line = (int) parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException e) {
            throw InputException.syntax(
                    "This is not well-formed CSV: " + Messages.quote(String.valueOf(e.getMessage())) + ".");
        }
        return rows;
    }

    /** Programs have commas and are often left unquoted, so the program is however many fields make one. */
    private Row row(int line, List<String> fields, String separator) {
        int count = fields.size();
        while (count > 2 && fields.get(count - 1).isBlank()) {
            count--;
        }
        boolean numbered = count > 1 && fields.get(0).strip().matches("[0-9]{1,6}");
        for (boolean parsing : new boolean[] {false, true}) {
            for (int from = numbered && count > 2 ? 1 : 0; from >= 0; from--) {
                for (int to = from + 1; to < Math.min(count, parsing ? from + 3 : MOST_FIELDS); to++) {
                    String program = String.join(separator, fields.subList(from, to));
                    int item = parsing ? programs.find(program, work) : programs.spelt(program, work);
                    if (item >= 0) {
                        return new Row(line, item, String.join(separator, fields.subList(to, count)));
                    }
                }
            }
        }
        return new Row(line, -1, String.join(separator, fields.subList(0, count)));
    }

    /** The first outcome given for a program is the one that counts. */
    private StudentOutputs keyed(List<Row> rows) {
        StudentOutputs outputs = new StudentOutputs(items.size());
        for (Row row : rows) {
            if (row.item() >= 0 && outputs.lines[row.item()] < 0) {
                outputs.put(row.item(), replies.apply(row.outcome()), row.line());
            } else if (!row.outcome().isBlank() && row.line() > 0) {
                String why = row.item() < 0
                        ? "This line has no program of your suite"
                        : "This line's program has been answered already";
                outputs.ignore(row.line(), FindingCode.UNUSED, why + ", so it was passed over.");
            }
        }
        return outputs;
    }
}
