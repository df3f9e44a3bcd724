package dev.grader.core.internal.files.results;

import dev.grader.core.GraderException;
import dev.grader.core.internal.files.csv.CsvTable;
import dev.grader.core.internal.files.csv.CsvWriter;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fills one column in a copy of a Canvas or Brightspace gradebook, or of a Moodle grading worksheet. A student whose
 * row is uncertain is left out. Immutable once constructed.
 */
public final class LmsGradebook {
    private static final Pattern MAX_POINTS = Pattern.compile("MaxPoints:\\s*([\\d.,]+)");
    /** What Canvas and Brightspace put after an assignment's title. */
    private static final String TITLE_SUFFIX = "\\s*(\\(\\d+\\)|Points Grade.*)\\s*$";

    private static final int MAX_BYTES = 64 << 20;

    private final Path file;
    private final CsvTable table;
    private final GradeItem exercise;
    private final int column;
    private final Function<List<String>, List<String>> ids;
    private final Function<List<String>, String> name;
    private final Function<List<String>, String> maximum;

    /** @param title the column to fill, or null for the exercise's own, which is added if it is missing */
    public LmsGradebook(Path file, GradeItem exercise, @Nullable String title) {
        this.file = file;
        table = read();
        if (table.rows().size() < 2) {
            throw error("has no students.");
        }
        this.exercise = exercise;
        List<String> header = table.header();

        if (header.size() > 2 && header.get(header.size() - 1).strip().equalsIgnoreCase("End-of-Line Indicator")) {
            column = find(title)
                    .orElseGet(() -> table.insertColumn(header.size() - 1, exercise.title() + " Points Grade"));
            ids = row -> cells(row, "OrgDefinedId", "Username", "Email").stream()
                    .map(id -> id.replaceFirst("^#", ""))
                    .toList();
            name = row -> String.join(" ", cells(row, "First Name", "Last Name"));
            maximum = row -> MAX_POINTS
                    .matcher(header.get(column))
                    .results()
                    .map(found -> found.group(1))
                    .findFirst()
                    .orElse("");
        } else if (table.columns("ID", "Section").size() == 2) {
            column = find(title).orElseGet(() -> table.insertColumn(header.size(), exercise.title()));
            ids = row -> cells(row, "ID", "SIS User ID", "SIS Login ID");
            name = row -> row.get(0).contains("Points Possible")
                    ? ""
                    : String.join(" ", cells(row, "Student", "FirstName", "LastName"));
            Optional<List<String>> possible = table.body().stream()
                    .filter(row -> row.get(0).contains("Points Possible"))
                    .findFirst();
            possible.filter(row -> row.get(column).isBlank())
                    .ifPresent(row -> row.set(column, exercise.points().toPlainString()));
            maximum = row -> possible.map(maxima -> maxima.get(column)).orElse("");
        } else if (table.body().stream().allMatch(row -> row.get(0).matches("\\D+\\d+"))
                || !table.columns("Identifier").isEmpty()) {
            // Moodle translates its headers into the user's language, but keeps their order.
            int identifier = table.columns("Identifier").stream().findFirst().orElse(0);
            column = find(title == null ? "Grade" : title).orElseThrow();
            int max =
                    table.columns("Maximum Grade").stream().findFirst().orElse(Math.min(column + 1, header.size() - 1));
            ids = row -> Stream.concat(
                            Stream.of(row.get(identifier).replaceAll("\\D", "")),
                            cells(row, "ID number", "Email address").stream())
                    .toList();
            name = row -> String.join(" ", cells(row, "Full name"));
            maximum = row -> max == column ? "" : row.get(max);
        } else {
            throw error(
                    "is no gradebook of Canvas or Brightspace and no grading worksheet of Moodle. Export it again, as CSV.");
        }
    }

    private CsvTable read() {
        try {
            if (Files.size(file) <= MAX_BYTES) {
                return CsvTable.read(Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw error("cannot be read: " + Messages.reason(e) + ".");
        } catch (GraderException e) {
            throw error(String.valueOf(e.getMessage()));
        }
        throw error("is larger than " + (MAX_BYTES >> 20) + " MiB.");
    }

    private GraderException error(String reason) {
        return new GraderException(file + " " + reason);
    }

    private Optional<Integer> find(@Nullable String title) {
        List<String> wanted = title == null ? List.of(exercise.title(), exercise.id()) : List.of(title);
        List<String> header = table.header();
        List<Integer> found = IntStream.range(0, header.size())
                .filter(i -> wanted.stream().anyMatch(each -> hasTitle(header.get(i), each)))
                .boxed()
                .toList();
        if (found.size() > 1 || (found.isEmpty() && title != null)) {
            throw error("has " + (found.isEmpty() ? "no column " : "several columns ") + Messages.quote(wanted.get(0))
                    + ". Name one of these with --column: " + String.join(", ", header) + ".");
        }
        return found.stream().findFirst();
    }

    private static boolean hasTitle(String heading, String title) {
        return title.equalsIgnoreCase(heading.strip())
                || title.equalsIgnoreCase(heading.replaceFirst(TITLE_SUFFIX, "").strip());
    }

    private List<String> cells(List<String> row, String... titles) {
        return table.columns(titles).stream()
                .map(i -> row.get(i).strip())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Writes the filled copy. Returns a summary, followed by a sentence for each student who was left out. */
    public List<String> fill(List<GradeRow> results, Path target) throws IOException {
        Map<String, Set<Integer>> byId = new HashMap<>();
        Map<String, Set<Integer>> byName = new HashMap<>();
        List<List<String>> rows =
                table.rows().stream().<List<String>>map(ArrayList::new).toList();
        List<List<String>> body = rows.subList(1, rows.size());
        for (int i = 0; i < body.size(); i++) {
            for (String id : ids.apply(body.get(i))) {
                // A spreadsheet may have saved the id 101 as 101.0.
                String plain = id.toLowerCase(Locale.ROOT).replaceFirst("^(\\d+)\\.0+$", "$1");
                byId.computeIfAbsent(plain, key -> new TreeSet<>()).add(i);
            }
            byName.computeIfAbsent(nameKey(name.apply(body.get(i))), key -> new TreeSet<>())
                    .add(i);
        }
        byName.remove("");
        List<String> messages = new ArrayList<>();
        Map<Integer, List<GradeRow>> byRow = new TreeMap<>();
        for (GradeRow result : results) {
            Set<Integer> named =
                    byName.getOrDefault(nameKey(result.name().isEmpty() ? result.student() : result.name()), Set.of());
            Set<Integer> rowIndexes =
                    new TreeSet<>(byId.getOrDefault(result.student().toLowerCase(Locale.ROOT), named));
            // The same id can belong to different people in two systems, so the name must match too.
            if (!named.isEmpty()) {
                rowIndexes.retainAll(named);
            }
            if (rowIndexes.size() == 1) {
                byRow.computeIfAbsent(rowIndexes.iterator().next(), rowIndex -> new ArrayList<>())
                        .add(result);
            } else {
                String why = rowIndexes.isEmpty()
                        ? "no row has both their id and their name"
                        : "several rows could be theirs";
                messages.add(leftOut(result, why));
            }
        }
        byRow.forEach((rowIndex, candidates) -> candidates.forEach(result -> {
            if (candidates.size() > 1) {
                messages.add(leftOut(result, "their row could be someone else's"));
            } else if (result.verdict() == null) {
                messages.add(leftOut(result, "they were not graded"));
            } else if (body.get(rowIndex).get(column).strip().equalsIgnoreCase("EX")) {
                messages.add(leftOut(result, "they are excused"));
            } else {
                enter(result, body.get(rowIndex));
            }
        }));
        Files.write(target, CsvWriter.write(table.separator(), table.hasBom(), rows));
        String entered = Messages.count(results.size() - messages.size(), "grade");
        messages.add(
                0,
                "Entered " + entered + " under " + Messages.quote(table.header().get(column)) + " in " + target + ".");
        return messages;
    }

    private void enter(GradeRow result, List<String> row) {
        String max = maximum.apply(row).strip();
        boolean given = max.matches("\\d+([.,]\\d+)?");
        String points = result.points(given ? new BigDecimal(max.replace(',', '.')) : exercise.points());
        row.set(column, max.contains(",") ? points.replace('.', ',') : points);
    }

    private static String leftOut(GradeRow result, String why) {
        return "Left out " + (result.name() + " " + result.student()).strip() + ": " + why + ".";
    }

    /** Normalises a name by sorting its words, so that "Last, First" matches "First Last". */
    private static String nameKey(String name) {
        return Stream.of(Normalizer.normalize(name, Normalizer.Form.NFC)
                        .toLowerCase(Locale.ROOT)
                        .split("[\\s,_]+"))
                .filter(word -> !word.isEmpty())
                .sorted()
                .collect(Collectors.joining(" "));
    }
}
