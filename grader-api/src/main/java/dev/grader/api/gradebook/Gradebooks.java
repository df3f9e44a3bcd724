package dev.grader.api.gradebook;

import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.assignment.Assignments;
import dev.grader.api.exercise.ExerciseView;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.grade.Cells;
import dev.grader.api.member.Member;
import dev.grader.api.member.Members;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Puts a gradebook together: everyone's for staff, and for a student their own row as far as they may see it. */
@Component
final class Gradebooks {
    private final Assignments assignments;
    private final Cells cells;
    private final Exercises exercises;
    private final JdbcClient jdbc;
    private final Members members;

    Gradebooks(Assignments assignments, Cells cells, Exercises exercises, JdbcClient jdbc, Members members) {
        this.assignments = assignments;
        this.cells = cells;
        this.exercises = exercises;
        this.jdbc = jdbc;
        this.members = members;
    }

    Gradebook of(Standing standing) {
        List<ExerciseView> visible = exercises.list(standing);
        List<Gradebook.Column> columns = visible.stream()
                .map(view -> new Gradebook.Column(
                        view.id(), view.title(), view.points(), view.assignment(), view.released()))
                .toList();
        List<Gradebook.Group> groups = assignments.list(standing).stream()
                .map(assignment -> new Gradebook.Group(
                        assignment.id(),
                        assignment.title(),
                        assignment.points(visible),
                        assignment.among(visible).stream().map(ExerciseView::id).toList()))
                .toList();
        Map<Long, String> names = visible.stream().collect(Collectors.toMap(ExerciseView::key, ExerciseView::id));
        boolean everyone = standing.may(Permission.SEE_GRADES);
        Map<String, Map<String, Gradebook.Entry>> grades = grades(names, everyone ? null : standing.user());
        if (!everyone) {
            Map<String, Gradebook.Entry> own = grades.getOrDefault(standing.user(), new HashMap<>());
            cells.ofStudent(standing.course(), standing.user()).stream()
                    .filter(cell -> cell.terms().holdsScores(Instant.now()) && names.containsKey(cell.exercise()))
                    .forEach(cell -> own.computeIfPresent(names.get(cell.exercise()), (id, entry) -> entry.withheld()));
        }
        List<Member> students = everyone
                ? members.students(standing.course())
                : members.find(standing.course(), standing.user()).stream().toList();
        return new Gradebook(
                standing.course(),
                columns,
                groups,
                students.stream()
                        .map(member -> Gradebook.row(member, grades.getOrDefault(member.user(), Map.of()), columns))
                        .toList());
    }

    /** By student, and then by exercise. */
    private Map<String, Map<String, Gradebook.Entry>> grades(Map<Long, String> exercises, @Nullable String student) {
        Map<String, Map<String, Gradebook.Entry>> grades = new HashMap<>();
        jdbc.sql(
                        "SELECT student_id, exercise_id, points, score, used, overridden, excused FROM grade WHERE exercise_id = ANY (?)"
                                + (student == null ? "" : " AND student_id = ?"))
                .params(Stream.concat(
                                Stream.of((Object) exercises.keySet().toArray(Long[]::new)), Stream.ofNullable(student))
                        .toList())
                .query(row -> {
                    grades.computeIfAbsent(row.getString(1), user -> new TreeMap<>())
                            .put(
                                    exercises.get(row.getLong(2)),
                                    new Gradebook.Entry(
                                            row.getBigDecimal(3),
                                            row.getObject(4, Double.class),
                                            row.getInt(5),
                                            row.getBoolean(6),
                                            row.getBoolean(7),
                                            false));
                });
        return grades;
    }
}
