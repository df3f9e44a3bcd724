package dev.grader.core.internal.files.results;

import dev.grader.core.GraderException;
import dev.grader.core.internal.files.csv.CsvTable;
import dev.grader.core.internal.files.match.Names;
import dev.grader.core.internal.files.results.GradebookRows.Student;
import dev.grader.core.internal.text.Messages;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where each LMS's gradebook has its students. Errors are worded to follow the file's name. */
enum GradebookLayout {
    BRIGHTSPACE {
        @Override
        Student student(CsvTable table, int row, int gradeColumn) {
            List<String> ids = Stream.concat(Stream.of(""), cells(table, row, "OrgDefinedId", "Username", "Email"))
                    .map(id -> id.replaceFirst("^#", ""))
                    .toList();
            return new Student(row, ids, words(table, row, "First Name", "Last Name"), "");
        }
    },
    CANVAS {
        @Override
        Student student(CsvTable table, int row, int gradeColumn) {
            List<String> ids =
                    cells(table, row, "ID", "SIS User ID", "SIS Login ID").toList();
            String name = words(table, row, "Student", "FirstName", "LastName");
            return new Student(row, ids, name.contains(POINTS_POSSIBLE) ? "" : name, "");
        }
    },
    /** Moodle translates the titles into the user's language, but keeps their order. */
    MOODLE {
        @Override
        Student student(CsvTable table, int row, int gradeColumn) {
            List<String> cells = table.rows().get(row);
            String participant = cells.get(identifierColumn(table)).replaceAll("\\D", "");
            String name = isEnglish(table) ? words(table, row, "Full name") : gradeColumn > 1 ? cells.get(1) : "";
            return new Student(
                    row,
                    Stream.concat(Stream.of(participant), cells(table, row, "ID number", "Email address"))
                            .toList(),
                    name.strip(),
                    words(table, row, "Group"));
        }
    };

    static final String END_OF_LINE = "End-of-Line Indicator";
    static final String POINTS_POSSIBLE = "Points Possible";

    abstract Student student(CsvTable table, int row, int gradeColumn);

    /** Returns the columns that the LMS's import should not have. Names stay if nothing else identifies a row. */
    List<Integer> columnsToLeaveOut(CsvTable table) {
        return this == BRIGHTSPACE && !table.columns("OrgDefinedId", "Username").isEmpty()
                ? table.columns("First Name", "Last Name")
                : List.of();
    }

    static boolean isHeader(List<String> row) {
        return row.stream().anyMatch(title -> title.strip().matches("(?i)ID|Identifier|" + END_OF_LINE));
    }

    static GradebookLayout of(CsvTable table) {
        if (table.header().size() > 2 && !table.columns(END_OF_LINE).isEmpty()) {
            return BRIGHTSPACE;
        }
        if (table.columns("ID", "Section").size() == 2) {
            return CANVAS;
        }
        if (isEnglish(table)
                || table.body().stream()
                        .allMatch(row ->
                                row.get(0).matches("\\D+\\d+") || row.stream().allMatch(String::isBlank))) {
            return MOODLE;
        }
        throw new GraderException(
                "is no gradebook of Canvas or Brightspace and no grading worksheet of Moodle: its line "
                        + table.lines().get(0) + " starts with "
                        + Messages.quote(table.header().get(0))
                        + ", and not with their titles. Export it again.");
    }

    /**
     * Lists the students.
     *
     * @param namesInDownload the {@link Names#groupKey} of each name in the download, by which a column of groups is
     *     found whose title is in another language
     */
    List<Student> students(CsvTable table, int gradeColumn, Set<String> namesInDownload) {
        List<Student> students = IntStream.range(1, table.rows().size())
                .mapToObj(row -> student(table, row, gradeColumn))
                .filter(student -> !student.name().isEmpty()
                        || !String.join("", student.ids()).isEmpty())
                .toList();
        // Between the group and the grade, a worksheet has at most the marker.
        Optional<Integer> groups = Stream.of(gradeColumn - 2, gradeColumn - 1)
                .filter(column -> this == MOODLE && !isEnglish(table) && column > 1)
                .filter(column -> table.body().stream()
                        .anyMatch(row -> !row.get(column).isBlank()
                                && namesInDownload.contains(Names.groupKey(row.get(column)))))
                .findFirst();
        return groups.map(column -> students.stream()
                        .map(one -> new Student(
                                one.row(),
                                one.ids(),
                                one.name(),
                                table.rows().get(one.row()).get(column)))
                        .toList())
                .orElse(students);
    }

    /** Returns whether a worksheet of Moodle has English titles. */
    static boolean isEnglish(CsvTable table) {
        return !table.columns("Identifier").isEmpty();
    }

    static int identifierColumn(CsvTable table) {
        return table.columns("Identifier").stream().findFirst().orElse(0);
    }

    private static Stream<String> cells(CsvTable table, int row, String... titles) {
        return table.columns(titles).stream()
                .map(column -> table.rows().get(row).get(column).strip());
    }

    private static String words(CsvTable table, int row, String... titles) {
        return String.join(" ", cells(table, row, titles).toList()).strip();
    }
}
