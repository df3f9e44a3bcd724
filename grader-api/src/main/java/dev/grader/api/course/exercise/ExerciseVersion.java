package dev.grader.api.course.exercise;

import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * Identifies one version of an exercise. A version never changes.
 *
 * @param key the exercise's primary key, which other tables refer to
 * @param name the exercise's id within its course
 */
public record ExerciseVersion(long key, String name, int number) {
    /** Reads the columns {@code exercise_id, name, exercise_version}. */
    public static ExerciseVersion read(ResultSet row) throws SQLException {
        return new ExerciseVersion(row.getLong("exercise_id"), row.getString("name"), row.getInt("exercise_version"));
    }
}
