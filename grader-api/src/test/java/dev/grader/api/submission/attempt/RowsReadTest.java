package dev.grader.api.submission.attempt;

import static dev.grader.api.TestCourse.WRONG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Eventually;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import dev.grader.api.infrastructure.database.DatabaseAddress;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Counts, by PostgreSQL's own statistics, the rows that attempts read while a new database fills up. */
@ExtendWith(RunningService.Extension.class)
@Tag("slow")
class RowsReadTest {
    private static final int STUDENTS = 600;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAttemptDoesNotReadItsClassmatesRows(boolean analysedWhileEmpty, RunningService service) throws Exception {
        DatabaseAddress database = service.newDatabase();
        JdbcClient jdbc =
                JdbcClient.create(new DriverManagerDataSource(database.url(), database.user(), database.password()));
        try (var instance = RunningService.start(database)) {
            TestCourse course = TestCourse.create(RunningService.admin(instance));
            course.assign(Map.of("attempts", 3)).expect(201);
            jdbc.sql("""
                    DO $$ DECLARE t text; BEGIN
                        FOR t IN SELECT relname FROM pg_stat_user_tables LOOP
                            EXECUTE format('ALTER TABLE %I SET (autovacuum_enabled = false)', t);
                        END LOOP;
                    END $$""").update();
            if (analysedWhileEmpty) {
                jdbc.sql("ANALYZE").update();
            }
            for (int i = 0; i < STUDENTS; i++) {
                course.admin()
                        .put(course.path() + "/members/s" + i, Map.of("role", "student"))
                        .expect(201);
                course.submit(course.limitedToken(course.admin(), "s" + i).with("Idempotency-Key", "first"), WRONG)
                        .expect(201);
            }
        }
        // A server process reports its counts when it ends, at the latest.
        Eventually.isTrue(() -> jdbc.sql("SELECT n_tup_ins FROM pg_stat_user_tables WHERE relname = 'attempt'")
                        .query(Long.class)
                        .single()
                == STUDENTS);

        Map<String, Long> read = new TreeMap<>();
        jdbc.sql("""
                SELECT relname, seq_tup_read + (SELECT coalesce(sum(idx_tup_read), 0) FROM pg_stat_user_indexes WHERE relid = t.relid)
                FROM pg_stat_user_tables t""").query(row -> {
            read.put(row.getString(1), row.getLong(2));
        });
        assertThat(read.values().stream().mapToLong(rows -> rows).sum() / STUDENTS)
                .as("rows for each student's enrolment, token and attempt: %s", read)
                .isLessThan(100);
    }
}
