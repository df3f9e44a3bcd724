package dev.grader.api.infrastructure.database;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement that takes any number of rows as parameters. Several rows are sent as an array for each column. A single
 * row is sent as plain values, because PostgreSQL needs longer to unpack the arrays than to store the row.
 */
public final class RowsStatement {
    private final String forOne;
    private final String forMany;
    private final List<Boolean> isBinary;

    /**
     * @param columns the names and types of a row's values, as in {@code "id uuid, score float8"}
     * @param template the statement, with {@code %s} where a query that gives those rows goes
     */
    public RowsStatement(String columns, String template) {
        List<String[]> typed = Stream.of(columns.strip().split(",\\s*"))
                .map(column -> column.split(" ", 2))
                .toList();
        isBinary = typed.stream().map(column -> column[1].equals("bytea")).toList();
        forOne = template.formatted(typed.stream()
                .map(column -> "?::" + column[1] + " AS " + column[0])
                .collect(Collectors.joining(", ", "SELECT ", "")));
        String arrays = typed.stream()
                .map(column -> column[1].equals("bytea") ? "?::bytea[]" : "?::text[]::" + column[1] + "[]")
                .collect(Collectors.joining(", "));
        String names = typed.stream().map(column -> column[0]).collect(Collectors.joining(", "));
        forMany = template.formatted("SELECT * FROM unnest(" + arrays + ") given (" + names + ")");
    }

    /** Binds at least one row. A value other than bytes is sent as its {@code toString}. */
    public Sql with(List<? extends List<?>> rows) {
        List<@Nullable Object> parameters = new ArrayList<>();
        for (int i = 0; i < isBinary.size(); i++) {
            int column = i;
            @Nullable Object[] values = isBinary.get(column) ? new byte[rows.size()][] : new String[rows.size()];
            Arrays.setAll(values, row -> {
                Object value = rows.get(row).get(column);
                return isBinary.get(column) ? value : Objects.toString(value, null);
            });
            parameters.add(rows.size() == 1 ? values[0] : values);
        }
        return new Sql(rows.size() == 1 ? forOne : forMany, parameters);
    }
}
