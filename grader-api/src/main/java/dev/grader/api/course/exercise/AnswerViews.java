package dev.grader.api.course.exercise;

import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.database.ColumnValues;
import dev.grader.api.ledger.ChangeCause;
import dev.grader.api.ledger.GradeStates;
import dev.grader.api.ledger.Ledger;
import java.time.Instant;
import java.util.Arrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of when students first saw a model answer. Nothing that they hand in afterwards counts. */
@Component
record AnswerViews(GradeStates gradeStates, JdbcClient jdbc, Ledger ledger) {
    /** Records that the caller is about to get the answer. Throws a 403 if an extension has just hidden it again. */
    void add(CourseAccess student, long exercise) {
        ledger.withMemberLock(student.course(), student.user(), () -> {
            Instant now = ColumnValues.now();
            if (!gradeStates.of(exercise, student.user()).effectivePolicy().showsAnswers(now)) {
                student.require(Permission.SEE_ANSWERS);
            }
            int added = jdbc.sql("INSERT INTO answer_seen VALUES (?, ?, ?) ON CONFLICT DO NOTHING")
                    .params(Arrays.asList(exercise, student.user(), ColumnValues.time(now)))
                    .update();
            var cause = new ChangeCause(
                    "answer", student.actor(), "They opened the model answer. No later attempt counts.");
            return added == 0 ? 0 : ledger.recompute(exercise, student.user(), cause);
        });
    }

    /** Forgets that a student saw the answer, so that their later attempts count like any others. */
    void remove(CourseAccess instructor, long exercise, String student) {
        ledger.withMemberLock(instructor.course(), student, () -> {
            int removed = jdbc.sql("DELETE FROM answer_seen WHERE exercise_id = ? AND student_id = ?")
                    .params(exercise, student)
                    .update();
            var cause = new ChangeCause("answer", instructor.actor(), "Attempts after the model answer count again.");
            return removed == 0 ? 0 : ledger.recompute(exercise, student, cause);
        });
    }
}
