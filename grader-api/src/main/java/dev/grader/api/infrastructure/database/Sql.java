package dev.grader.api.infrastructure.database;

import static java.util.Objects.requireNonNull;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;

/**
 * One or more statements with their parameters, which go to the database in a single round trip. That saves more than
 * anything else on an attempt's path, where each statement does little.
 */
public record Sql(String text, List<@Nullable Object> parameters) {
    public static Sql of(String text, @Nullable Object... parameters) {
        return new Sql(text, Arrays.asList(parameters));
    }

    /** Returns these statements followed by the others. Each sees what was committed before it began. */
    public Sql then(Sql next) {
        List<@Nullable Object> all = new ArrayList<>(parameters);
        all.addAll(next.parameters);
        return new Sql(text + ";" + next.text, all);
    }

    /** Runs the statements, and returns the rows of the last one that has any columns. */
    public <T> List<T> run(JdbcTemplate jdbc, RowMapper<T> mapper) {
        return requireNonNull(jdbc.execute(text, (PreparedStatement statement) -> {
            for (int i = 0; i < parameters.size(); i++) {
                Object value = parameters.get(i);
                if (value == null) {
                    statement.setString(i + 1, null);
                } else {
                    statement.setObject(i + 1, value);
                }
            }
            ResultSet last = null;
            for (boolean hasRows = statement.execute();
                    hasRows || statement.getUpdateCount() >= 0;
                    hasRows = statement.getMoreResults(Statement.KEEP_CURRENT_RESULT)) {
                last = hasRows ? statement.getResultSet() : last;
            }
            return last == null ? List.<T>of() : new RowMapperResultSetExtractor<>(mapper).extractData(last);
        }));
    }

    public void run(JdbcTemplate jdbc) {
        run(jdbc, (row, number) -> number);
    }
}
