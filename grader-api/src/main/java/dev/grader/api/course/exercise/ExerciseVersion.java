package dev.grader.api.course.exercise;

import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * Names one version of an exercise for good.
 *
 * @param key the exercise's row, which other tables refer to
 * @param name its id within the course
 */
public record ExerciseVersion(long key, String name, int number) {
    /** From the columns {@code exercise_id, name, exercise_version}. */
    public static ExerciseVersion read(ResultSet row) throws SQLException {
        return new ExerciseVersion(row.getLong("exercise_id"), row.getString("name"), row.getInt("exercise_version"));
    }
}
