package dev.grader.api.infrastructure.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.postgresql.copy.PGCopyOutputStream;

/**
 * Dumps and restores all rows of a database as text: a line with the schema version, then each table in PostgreSQL's
 * COPY format. The embedded server comes without pg_dump. A dump can also move data between it and any other server.
 */
public final class DatabaseDump {
    private static final String START = "-- grader backup of schema ";
    private static final String END = "-- end of backup";
    private static final String END_OF_TABLE = "\\.";
    private static final Pattern TABLE = Pattern.compile("COPY (\\w+) \\([\\w, \"]+\\) FROM stdin;");

    /** Selects, with their columns, the tables that are not in the given list and refer only to tables that are. */
    private static final String NEXT_TABLES = """
            SELECT relname, (SELECT string_agg(quote_ident(attname), ', ' ORDER BY attnum) FROM pg_attribute
                WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped)
            FROM pg_class c WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
                AND relname <> 'flyway_schema_history' AND relname <> ALL (?) AND NOT EXISTS (
                    SELECT FROM pg_constraint k JOIN pg_class target ON target.oid = k.confrelid
                    WHERE k.conrelid = c.oid AND target.oid <> c.oid AND target.relname <> ALL (?))
            ORDER BY relname""";

    private DatabaseDump() {}

    /** Writes a consistent snapshot, which is safe while the service runs. Returns the number of rows. */
    public static long write(DatabaseAddress database, Writer out) throws SQLException, IOException {
        try (Connection connection = database.connect()) {
            connection.setAutoCommit(false);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            out.write(START + value(connection, "SELECT max(version::integer) FROM flyway_schema_history WHERE success")
                    + "\n");
            CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
            long rows = 0;
            for (Map.Entry<String, String> table : tables(connection).entrySet()) {
                String what = "COPY " + table.getKey() + " (" + table.getValue() + ")";
                out.write(what + " FROM stdin;\n");
                rows += copy.copyOut(what + " TO stdout", out);
                out.write(END_OF_TABLE + "\n");
            }
            out.write(END + "\n");
            return rows;
        }
    }

    /** Restores a dump into an empty database atomically, and then migrates the schema. Returns the number of rows. */
    public static long read(DatabaseAddress database, BufferedReader in) throws SQLException, IOException {
        String first = String.valueOf(in.readLine());
        if (!first.matches(Pattern.quote(START) + "[0-9]{1,5}")) {
            throw new IOException("it is no backup of the grader's");
        }
        DatabaseRequirements.check(database);
        String version = first.substring(START.length());
        if (Stream.of(migrations(database, "latest").info().all())
                .noneMatch(known -> String.valueOf(known.getVersion()).equals(version))) {
            throw new IOException("a later release made it; restore it with that release");
        }
        long rows;
        try (Connection connection = database.connect()) {
            if (!tables(connection).isEmpty()) {
                throw new SQLException("it is not empty; restore into a new data folder or a new database");
            }
            migrations(database, version).migrate();
            try {
                rows = fill(connection, in);
            } catch (SQLException | IOException e) {
                connection.rollback();
                connection.setAutoCommit(true);
                // Drop the tables that were just created. Otherwise they would look like a valid database with no data.
                migrations(database, version).clean();
                throw e;
            }
        }
        migrations(database, "latest").migrate();
        return rows;
    }

    private static long fill(Connection connection, BufferedReader in) throws SQLException, IOException {
        connection.setAutoCommit(false);
        Set<String> missing = tables(connection).keySet();
        long rows = 0;
        for (String line = line(in); !line.equals(END); line = line(in)) {
            Matcher table = TABLE.matcher(line);
            if (!table.matches() || !missing.remove(table.group(1))) {
                throw new IOException("it is damaged between two tables");
            }
            // The rows that triggers would add are in the backup already.
            execute(connection, "ALTER TABLE " + table.group(1) + " DISABLE TRIGGER USER");
            try (var copy = new PGCopyOutputStream(connection.unwrap(PGConnection.class), line)) {
                for (String row = line(in); !row.equals(END_OF_TABLE); row = line(in)) {
                    copy.write((row + "\n").getBytes(UTF_8));
                    rows++;
                }
            }
            execute(connection, "ALTER TABLE " + table.group(1) + " ENABLE TRIGGER USER");
        }
        // Read to the end of the file, because only then does gzip verify its checksum.
        if (!missing.isEmpty() || in.readLine() != null) {
            throw new IOException("it lacks a table, or goes on after its end");
        }
        execute(connection, """
                DO $$ DECLARE t text; BEGIN
                    FOR t IN SELECT table_name FROM information_schema.columns
                            WHERE is_identity = 'YES' AND table_schema = current_schema() LOOP
                        EXECUTE format('SELECT setval(pg_get_serial_sequence(%L, ''id''), max(id)) FROM %I', t, t);
                    END LOOP;
                END $$""");
        connection.commit();
        return rows;
    }

    private static String line(BufferedReader in) throws IOException {
        String line = in.readLine();
        if (line == null) {
            throw new IOException("it is cut short");
        }
        return line;
    }

    /** Returns each table's name and columns, ordered so that a table follows those that it refers to. */
    private static Map<String, String> tables(Connection connection) throws SQLException {
        Map<String, String> tables = new LinkedHashMap<>();
        for (int before = -1; before < tables.size(); ) {
            before = tables.size();
            try (PreparedStatement next = connection.prepareStatement(NEXT_TABLES)) {
                next.setObject(1, tables.keySet().toArray(String[]::new));
                next.setObject(2, tables.keySet().toArray(String[]::new));
                try (ResultSet row = next.executeQuery()) {
                    while (row.next()) {
                        tables.put(row.getString(1), row.getString(2));
                    }
                }
            }
        }
        return tables;
    }

    private static Flyway migrations(DatabaseAddress database, String version) {
        return Flyway.configure()
                .dataSource(database.forLongWork())
                .target(version)
                .cleanDisabled(false)
                .load();
    }

    private static String value(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            row.next();
            return row.getString(1);
        }
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
