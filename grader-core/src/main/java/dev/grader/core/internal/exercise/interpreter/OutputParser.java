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

/** Parses an interpreter's output: one outcome per line, or CSV or JSON Lines with each program beside its outcome. */
final class OutputParser {
    private static final int MAX_LINES = 100_000;
    private static final int MAX_SEPARATORS = 2_000_000;
    private static final long BASE_BUDGET = 10_000_000;
    private static final long BUDGET_PER_CASE = 10_000;
    private static final int SAMPLE_LINES = 4;
    private static final int MAX_HEADER_LINE = 12;
    private static final int MAX_FIELDS = 200;
    private static final List<Character> SEPARATORS = List.of(',', '\t', ';');
    private static final List<String> PROGRAM = List.of("program", "input");
    private static final List<String> OUTCOME = List.of("outcome", "output", "result");

    /** One row of output. {@code caseIndex} is the test case that it names, or -1. */
    private record Row(int line, int caseIndex, String outcome) {}

    private final SharedGradingState shared;
    private final List<TestCase> testCases;
    private final CaseIndex programs;
    private final Function<String, Reply> replies;
    private final CheckContext context;

    /** Creates a parser, with its own budget, for one student's file. */
    OutputParser(SharedGradingState shared, List<TestCase> testCases, CaseIndex programs) {
        this.shared = shared;
        this.testCases = testCases;
        this.programs = programs;
        replies = shared.replies.reader();
        Budget budget =
                new Budget("Finding the programs in these outputs", BASE_BUDGET + BUDGET_PER_CASE * testCases.size());
        context = CheckContext.of(shared.oracle.system(), budget);
    }

    StudentOutputs read(String text) {
        if (text.lines().skip(MAX_LINES).findAny().isPresent()
                || text.chars().filter(c -> SEPARATORS.contains((char) c)).count() > MAX_SEPARATORS) {
            throw InputException.limit("An interpreter's outputs may have " + InputLimits.show(MAX_LINES)
                    + " lines and " + InputLimits.show(MAX_SEPARATORS) + " fields, and these have more.");
        }
        List<String> lines = text.lines().toList();
        String head = lines.stream()
                .filter(line -> !line.isBlank())
                .limit(SAMPLE_LINES)
                .collect(Collectors.joining("\n"));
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
        // If the first lines are all outcomes, the file is not CSV, even if they contain commas.
        boolean bare = head.lines().allMatch(line -> replies.apply(line).isOutcome());
        for (char separator : bare ? List.<Character>of() : SEPARATORS) {
            List<Row> first = head.indexOf(separator) < 0 ? List.of() : table(head, separator, List.of());
            if (2 * first.stream().filter(row -> row.caseIndex() >= 0).count() >= Math.max(first.size(), 1)) {
                return matchByProgram(table(text, separator, List.of()));
            }
        }
        return OutputAligner.of(shared, testCases, lines, replies);
    }

    /** Parses a table whose header names the program and outcome columns. Returns null if there is no such header. */
    private @Nullable StudentOutputs underHeader(String text, List<String> lines) {
        for (char separator : SEPARATORS) {
            for (int line = 0; line < Math.min(lines.size(), MAX_HEADER_LINE); line++) {
                List<String> titles = List.of(lines.get(line)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[\" ]", "")
                        .split(String.valueOf(separator), -1));
                int program = column(titles, PROGRAM);
                int outcome = column(titles, OUTCOME);
                // With just the usual two columns, split each row separately, which tolerates unquoted commas.
                if (program >= 0 && outcome >= 0) {
                    boolean usual = program == 0 && titles.size() == 2;
                    return matchByProgram(table(text, separator, usual ? List.of() : List.of(program, outcome)).stream()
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
                    line, program == null || outcome == null ? -1 : programs.find(program, context), bare.get(line)));
        }
        return rows.stream().anyMatch(row -> row.caseIndex() >= 0)
                ? matchByProgram(rows)
                : OutputAligner.of(shared, testCases, bare, replies);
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
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** @param columns the indexes of the program and outcome columns, or none to detect them in each row */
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
                                .map(index -> index < fields.size() ? fields.get(index) : "")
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

    /** Splits a row. Programs often contain unquoted commas, so this joins fields until they form a known program. */
    private Row row(int line, List<String> fields, String separator) {
        int count = fields.size();
        while (count > 2 && fields.get(count - 1).isBlank()) {
            count--;
        }
        boolean numbered = count > 1 && fields.get(0).strip().matches("[0-9]{1,6}");
        for (boolean parsing : new boolean[] {false, true}) {
            for (int from = numbered && count > 2 ? 1 : 0; from >= 0; from--) {
                for (int to = from + 1; to < Math.min(count, parsing ? from + 3 : MAX_FIELDS); to++) {
                    String program = String.join(separator, fields.subList(from, to));
                    int caseIndex = parsing ? programs.find(program, context) : programs.findByText(program, context);
                    if (caseIndex >= 0) {
                        return new Row(line, caseIndex, String.join(separator, fields.subList(to, count)));
                    }
                }
            }
        }
        return new Row(line, -1, String.join(separator, fields.subList(0, count)));
    }

    /** Assigns rows to the test cases that they name. If a program occurs twice, its first outcome counts. */
    private StudentOutputs matchByProgram(List<Row> rows) {
        StudentOutputs outputs = new StudentOutputs(testCases.size());
        for (Row row : rows) {
            if (row.caseIndex() >= 0 && outputs.lines[row.caseIndex()] < 0) {
                outputs.put(row.caseIndex(), replies.apply(row.outcome()), row.line());
            } else if (!row.outcome().isBlank() && row.line() > 0) {
                String why = row.caseIndex() < 0
                        ? "This line has no program of your suite"
                        : "This line's program has been answered already";
                outputs.ignore(row.line(), FindingCode.UNUSED, why + ", so it was passed over.");
            }
        }
        return outputs;
    }
}
