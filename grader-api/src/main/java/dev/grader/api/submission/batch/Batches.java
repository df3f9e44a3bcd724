package dev.grader.api.submission.batch;

import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.infrastructure.database.ColumnValues;
import dev.grader.api.infrastructure.http.IdempotencyKey;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of batches. */
@Component
record Batches(JdbcClient jdbc) {
    private static final int CHUNK_BYTES = 4 << 20;
    private static final int LINES_PER_QUERY = 50;

    /** Stores a batch and its zip, in chunks. The caller must be in a transaction. */
    void add(StoredBatch batch, Path zip, @Nullable String key, byte[] digest) throws IOException {
        jdbc.sql("""
                        INSERT INTO batch (id, exercise_id, exercise_version, created_by, layout, total, unmatched,
                            idempotency_key, digest)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(batch.id(), batch.exercise().key(), batch.exercise().number(), batch.createdBy())
                .params(Arrays.asList(batch.layout(), batch.total(), batch.unmatched(), key, digest))
                .update();
        try (InputStream in = Files.newInputStream(zip)) {
            int position = 0;
            for (byte[] chunk = in.readNBytes(CHUNK_BYTES); chunk.length > 0; chunk = in.readNBytes(CHUNK_BYTES)) {
                jdbc.sql("INSERT INTO batch_piece (batch_id, position, bytes) VALUES (?, ?, ?)")
                        .params(batch.id(), position++, chunk)
                        .update();
            }
        }
    }

    /** Finds the batch that this caller created with this idempotency key. Throws a 422 if it had a different zip. */
    Optional<StoredBatch> withKey(ExerciseVersion exercise, String caller, @Nullable String key, byte[] digest) {
        return jdbc.sql("SELECT id, digest FROM batch WHERE exercise_id = ? AND created_by = ? AND idempotency_key = ?")
                .params(Arrays.asList(exercise.key(), caller, key))
                .query((row, n) -> {
                    if (!Arrays.equals(row.getBytes("digest"), digest)) {
                        throw IdempotencyKey.reused("zip", "batch " + row.getString("id"));
                    }
                    return row.getObject("id", UUID.class);
                })
                .optional()
                .flatMap(this::find);
    }

    /** Lists an exercise's most recent batches, newest first. */
    List<StoredBatch> latest(long exercise, int limit) {
        return jdbc
                .sql("SELECT id FROM batch WHERE exercise_id = ? ORDER BY created_at DESC LIMIT ?")
                .params(exercise, limit)
                .query((row, n) -> row.getObject("id", UUID.class))
                .list()
                .stream()
                .flatMap(id -> find(id).stream())
                .toList();
    }

    Optional<StoredBatch> find(UUID id) {
        return jdbc.sql("""
                        SELECT b.*, e.course_id, e.name, (SELECT count(*) FROM batch_line WHERE batch_id = b.id AND part = 0) AS done
                        FROM batch b JOIN exercise e ON e.id = b.exercise_id WHERE b.id = ?""")
                .param(id)
                .query((row, n) -> new StoredBatch(
                        id,
                        row.getString("course_id"),
                        ExerciseVersion.read(row),
                        row.getString("created_by"),
                        ColumnValues.instant(row, "created_at"),
                        row.getString("layout"),
                        row.getString("unmatched"),
                        row.getInt("done"),
                        row.getInt("total")))
                .optional();
    }

    void copyZip(StoredBatch batch, Path target) throws IOException {
        List<Integer> positions = jdbc.sql("SELECT position FROM batch_piece WHERE batch_id = ? ORDER BY position")
                .param(batch.id())
                .query((row, n) -> row.getInt("position"))
                .list();
        try (OutputStream out = Files.newOutputStream(target)) {
            for (int position : positions) {
                out.write(jdbc.sql("SELECT bytes FROM batch_piece WHERE batch_id = ? AND position = ?")
                        .params(batch.id(), position)
                        .query((row, n) -> row.getBytes("bytes"))
                        .single());
            }
        }
    }

    /**
     * Stores a position's result lines unless it has them. An instance that was presumed dead may still be grading the same batch.
     */
    void addLines(StoredBatch batch, int position, List<BatchStudentGrader.ResultLine> lines) {
        storeLines("NOTHING", batch, position, lines);
    }

    void replaceLines(StoredBatch batch, int position, List<BatchStudentGrader.ResultLine> lines) {
        storeLines("UPDATE SET line = excluded.line, student_id = excluded.student_id", batch, position, lines);
    }

    /** Stores the lines of a group's members in one statement, so that a position has all of its lines or none. */
    private void storeLines(
            String onConflict, StoredBatch batch, int position, List<BatchStudentGrader.ResultLine> lines) {
        jdbc.sql("""
                        INSERT INTO batch_line (batch_id, position, part, line, student_id)
                        SELECT ?, ?, number - 1, line, student FROM unnest(?::text[], ?::text[]) WITH ORDINALITY given (line, student, number)
                        ON CONFLICT (batch_id, position, part) DO\s""" + onConflict)
                .params(
                        batch.id(),
                        position,
                        lines.stream().map(BatchStudentGrader.ResultLine::json).toArray(String[]::new),
                        lines.stream()
                                .map(BatchStudentGrader.ResultLine::member)
                                .toArray(String[]::new))
                .update();
    }

    /** Streams the result lines, fetching a few at a time, since a whole class's reports may not fit in memory. */
    Stream<String> lines(StoredBatch batch) {
        return IntStream.iterate(0, from -> from < batch.total(), from -> from + LINES_PER_QUERY)
                .boxed()
                .flatMap(from -> jdbc
                        .sql(
                                "SELECT line FROM batch_line WHERE batch_id = ? AND position >= ? AND position < ? ORDER BY position, part")
                        .params(batch.id(), from, from + LINES_PER_QUERY)
                        .query((row, n) -> row.getString("line"))
                        .list()
                        .stream());
    }
}
