package dev.grader.cli.results;

import dev.grader.core.Exercise;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.math.BigDecimal;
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

/** Fills one column of a gradebook from Canvas or Brightspace, or of a worksheet from Moodle. It never guesses a row. */
public final class Gradebook {
    private static final Pattern MAX_POINTS = Pattern.compile("MaxPoints:\\s*([\\d.,]+)");
    /** What Canvas and Brightspace put after an assignment's title. */
    private static final String DECORATION = "\\s*(\\(\\d+\\)|Points Grade.*)\\s*$";

    private final Sheet sheet;
    private final Exercise exercise;
    private final int column;
    private final Function<List<String>, List<String>> ids;
    private final Function<List<String>, String> name;
    private final Function<List<String>, String> maximum;

    /** @param title the column to fill; without one, the exercise's own, which is added if need be */
    public Gradebook(Path file, Exercise exercise, @Nullable String title) {
        sheet = new Sheet(file);
        this.exercise = exercise;
        List<String> header = sheet.header();

        if (header.size() > 2 && header.get(header.size() - 1).strip().equalsIgnoreCase("End-of-Line Indicator")) {
            column = find(title).orElseGet(() -> sheet.insert(header.size() - 1, exercise.title() + " Points Grade"));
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
        } else if (sheet.columns("ID", "Section").size() == 2) {
            column = find(title).orElseGet(() -> sheet.insert(header.size(), exercise.title()));
            ids = row -> cells(row, "ID", "SIS User ID", "SIS Login ID");
            name = row -> row.get(0).contains("Points Possible")
                    ? ""
                    : String.join(" ", cells(row, "Student", "FirstName", "LastName"));
            Optional<List<String>> possible = sheet.body().stream()
                    .filter(row -> row.get(0).contains("Points Possible"))
                    .findFirst();
            possible.filter(row -> row.get(column).isBlank())
                    .ifPresent(row -> row.set(column, exercise.points().toPlainString()));
            maximum = row -> possible.map(maxima -> maxima.get(column)).orElse("");
        } else if (sheet.body().stream().allMatch(row -> row.get(0).matches("\\D+\\d+"))
                || !sheet.columns("Identifier").isEmpty()) {
            // Moodle words its headers in the user's language, but keeps their order.
            int identifier = sheet.columns("Identifier").stream().findFirst().orElse(0);
            column = find(title == null ? "Grade" : title).orElseThrow();
            int most =
                    sheet.columns("Maximum Grade").stream().findFirst().orElse(Math.min(column + 1, header.size() - 1));
            ids = row -> Stream.concat(
                            Stream.of(row.get(identifier).replaceAll("\\D", "")),
                            cells(row, "ID number", "Email address").stream())
                    .toList();
            name = row -> String.join(" ", cells(row, "Full name"));
            maximum = row -> most == column ? "" : row.get(most);
        } else {
            throw sheet.refuse(
                    "is no gradebook of Canvas or Brightspace and no grading worksheet of Moodle. Export it again, as CSV.");
        }
    }

    private Optional<Integer> find(@Nullable String title) {
        List<String> wanted = title == null ? List.of(exercise.title(), exercise.id()) : List.of(title);
        List<String> header = sheet.header();
        List<Integer> found = IntStream.range(0, header.size())
                .filter(i -> wanted.stream()
                        .anyMatch(each -> each.equalsIgnoreCase(header.get(i).strip())
                                || each.equalsIgnoreCase(header.get(i)
                                        .replaceFirst(DECORATION, "")
                                        .strip())))
                .boxed()
                .toList();
        if (found.size() > 1 || (found.isEmpty() && title != null)) {
            throw sheet.refuse(
                    "has " + (found.isEmpty() ? "no column " : "several columns ") + Messages.quote(wanted.get(0))
                            + ". Name one of these with --column: " + String.join(", ", header) + ".");
        }
        return found.stream().findFirst();
    }

    private List<String> cells(List<String> row, String... titles) {
        return sheet.columns(titles).stream()
                .map(i -> row.get(i).strip())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Writes the filled table, and says what was done and who was left out. */
    public List<String> fill(List<Row> results, Path target) throws IOException {
        Map<String, Set<Integer>> byId = new HashMap<>();
        Map<String, Set<Integer>> byName = new HashMap<>();
        List<List<String>> body = sheet.body();
        for (int i = 0; i < body.size(); i++) {
            for (String id : ids.apply(body.get(i))) {
                // A spreadsheet may have saved the id 101 as 101.0.
                byId.computeIfAbsent(
                                id.toLowerCase(Locale.ROOT).replaceFirst("^(\\d+)\\.0+$", "$1"), key -> new TreeSet<>())
                        .add(i);
            }
            byName.computeIfAbsent(key(name.apply(body.get(i))), key -> new TreeSet<>())
                    .add(i);
        }
        byName.remove("");
        List<String> said = new ArrayList<>();
        Map<Integer, List<Row>> claims = new TreeMap<>();
        for (Row result : results) {
            Set<Integer> named =
                    byName.getOrDefault(key(result.name().isEmpty() ? result.student() : result.name()), Set.of());
            Set<Integer> places =
                    new TreeSet<>(byId.getOrDefault(result.student().toLowerCase(Locale.ROOT), named));
            // An id of one system can be someone else's in another, which the name then shows.
            if (!named.isEmpty()) {
                places.retainAll(named);
            }
            if (places.size() == 1) {
                claims.computeIfAbsent(places.iterator().next(), place -> new ArrayList<>())
                        .add(result);
            } else {
                said.add(leftOut(
                        result,
                        places.isEmpty() ? "no row has both their id and their name" : "several rows could be theirs"));
            }
        }
        claims.forEach((place, claimants) -> claimants.forEach(result -> {
            if (claimants.size() > 1
                    || result.verdict() == null
                    || body.get(place).get(column).strip().equalsIgnoreCase("EX")) {
                said.add(leftOut(
                        result,
                        claimants.size() > 1
                                ? "their row could be someone else's"
                                : result.verdict() == null ? "they were not graded" : "they are excused"));
            } else {
                enter(result, body.get(place));
            }
        }));
        sheet.write(target);
        said.add(
                0,
                "Entered " + Messages.count(results.size() - said.size(), "grade") + " under "
                        + Messages.quote(sheet.header().get(column)) + " in " + target + ".");
        return said;
    }

    private void enter(Row result, List<String> row) {
        String most = maximum.apply(row).strip();
        boolean given = most.matches("\\d+([.,]\\d+)?");
        String points = result.points(given ? new BigDecimal(most.replace(',', '.')) : exercise.points());
        row.set(column, most.contains(",") ? points.replace('.', ',') : points);
    }

    private static String leftOut(Row result, String why) {
        return "Left out " + (result.name() + " " + result.student()).strip() + ": " + why + ".";
    }

    /** The words of a name in any order, as one system has "Last, First" and another "First Last". */
    private static String key(String name) {
        return Stream.of(Normalizer.normalize(name, Normalizer.Form.NFC)
                        .toLowerCase(Locale.ROOT)
                        .split("[\\s,_]+"))
                .filter(word -> !word.isEmpty())
                .sorted()
                .collect(Collectors.joining(" "));
    }
}
