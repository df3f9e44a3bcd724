package dev.grader.api.course.assignment;

import dev.grader.api.infrastructure.database.ColumnValues;
import dev.grader.api.ledger.ChangeCause;
import dev.grader.api.ledger.Extension;
import dev.grader.api.ledger.GradeState;
import dev.grader.api.ledger.GradeStates;
import dev.grader.api.ledger.Ledger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of extensions. */
@Component
record Extensions(GradeStates gradeStates, JdbcClient jdbc, Ledger ledger) {
    /** Returns the assignment's extensions by student. */
    Map<String, Extension> of(Assignment assignment) {
        Map<String, Extension> all = new TreeMap<>();
        jdbc.sql("SELECT *, due_at AS extended_to FROM extension WHERE assignment_id = ?")
                .param(assignment.key())
                .query(row -> {
                    all.put(row.getString("student_id"), Extension.read(row));
                });
        return all;
    }

    /**
     * Sets a student's extension and recomputes their grades. {@link Extension#NONE} removes it. The caller must hold the
     * student's lock.
     *
     * @return a warning for each exercise in which the extension is of no use to them
     */
    List<String> set(String course, Assignment assignment, String student, Extension extension, ChangeCause cause) {
        jdbc.sql("DELETE FROM extension WHERE assignment_id = ? AND student_id = ?")
                .params(assignment.key(), student)
                .update();
        if (!extension.equals(Extension.NONE)) {
            jdbc.sql(
                            "INSERT INTO extension (assignment_id, student_id, due_at, extra_attempts, excused) VALUES (?, ?, ?, ?, ?)")
                    .params(Arrays.asList(
                            assignment.key(),
                            student,
                            ColumnValues.time(extension.due()),
                            extension.extraAttempts(),
                            extension.excused()))
                    .update();
        }
        List<String> warnings = new ArrayList<>();
        for (GradeState state : gradeStates.ofStudent(course, student)) {
            if (assignment.exercises().contains(state.exerciseName())) {
                ledger.recompute(state.exercise(), student, cause);
                if (state.effectivePolicy().answerSeen() != null && !extension.excused()) {
                    warnings.add(
                            student + " has opened the model answer of " + state.exerciseName()
                                    + ", so nothing that they hand in there from then on counts. You can allow it on their page.");
                }
            }
        }
        return warnings;
    }
}
