package dev.grader.api.submission.batch;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.course.settings.RunMode;
import dev.grader.api.infrastructure.body.RawBody;
import dev.grader.api.infrastructure.body.SpoolFile;
import dev.grader.api.infrastructure.http.IdempotencyKey;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.QueryFlag;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.ledger.Impact;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.RawValue;

@JsonRoutes("/api/v1")
record BatchRoutes(AccessControl access, Batches batches, Exercises exercises, RunMode runMode, BatchQueue queue) {
    private static final int MAX_ZIP_BYTES = 1 << 30;

    /**
     * @param state how far the grading has come
     * @param stage whether the files are stored as attempts
     */
    record BatchView(
            UUID id,
            String course,
            String exercise,
            Instant createdAt,
            String state,
            StoredBatch.Stage stage,
            List<String> warnings,
            int done,
            int total,
            String layout,
            @JsonRawValue String unmatched,
            @Nullable Stream<RawValue> results) {}

    record Withdrawal(UUID id, Impact impact) {}

    @PostMapping("/courses/{course}/exercises/{id}/batches")
    ResponseEntity<Resource> post(
            CourseAccess courseAccess, @PathVariable String id, RawBody body, HttpServletRequest request)
            throws IOException {
        courseAccess.require(Permission.SUBMIT_FOR_OTHERS);
        ExerciseVersion exercise = exercises.current(courseAccess, id);
        runMode.require(courseAccess.course(), exercises.load(courseAccess, exercise));
        String key = IdempotencyKey.of(request);
        boolean preview = QueryFlag.isSet(request, "preview");
        try (TempZip zip = new TempZip()) {
            try (OutputStream out = Files.newOutputStream(zip.path)) {
                body.copyFileTo(out, MAX_ZIP_BYTES);
            }
            BatchQueue.EnqueueResult enqueued = queue.accept(courseAccess, exercise, zip.path, key, preview);
            StoredBatch batch = enqueued.batch();
            return ResponseEntity.accepted()
                    .location(URI.create(request.getContextPath() + "/api/v1/batches/" + batch.id()))
                    .header(IdempotencyKey.REPLAYED, String.valueOf(enqueued.replayed()))
                    .contentType(MediaType.APPLICATION_JSON)
                    .body(withResults(batch));
        }
    }

    /** Lists the most recent batches, without their results. */
    @GetMapping("/courses/{course}/exercises/{id}/batches")
    Page<BatchView> list(CourseAccess courseAccess, @PathVariable String id) {
        ExerciseVersion exercise = exercises.current(courseAccess.require(Permission.SEE_ANSWERS), id);
        return Page.single(batches.latest(exercise.key(), 20).stream()
                .map(batch -> view(batch, false))
                .toList());
    }

    @GetMapping("/batches/{id}")
    ResponseEntity<Resource> get(@AuthenticationPrincipal Caller caller, @PathVariable String id) {
        StoredBatch found = find(caller, id, Permission.SEE_ANSWERS);
        return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(withResults(found));
    }

    @PostMapping("/batches/{id}/apply")
    @ResponseStatus(HttpStatus.ACCEPTED)
    BatchView apply(@AuthenticationPrincipal Caller caller, @PathVariable String id) {
        return view(queue.apply(find(caller, id, Permission.SUBMIT_FOR_OTHERS)), false);
    }

    @PostMapping("/batches/{id}/withdraw")
    Withdrawal withdraw(@AuthenticationPrincipal Caller caller, @PathVariable String id, SaveOptions options) {
        StoredBatch batch = find(caller, id, Permission.SUBMIT_FOR_OTHERS);
        return new Withdrawal(batch.id(), options.save(() -> queue.withdraw(batch, caller.actor())));
    }

    private StoredBatch find(Caller caller, String id, Permission needed) {
        return Identifier.uuid(id)
                .flatMap(batches::find)
                .filter(batch -> access.may(caller, batch.course(), needed))
                .orElseThrow(() -> ProblemException.notFound("batch", id));
    }

    /**
     * Writes the whole response before sending any of it, so that a failure gives an error instead of a truncated
     * class.
     */
    private Resource withResults(StoredBatch batch) {
        BatchView view = view(batch, true);
        return view.results() == null
                ? new InputStreamResource(
                        new ByteArrayInputStream(JsonMapper.shared().writeValueAsBytes(view)))
                : new InputStreamResource(Channels.newInputStream(
                        SpoolFile.of(out -> JsonMapper.shared().writeValue(out, view))));
    }

    private BatchView view(StoredBatch batch, boolean withResults) {
        boolean done = batch.isFinished();
        // The files that are checked are graded again afterwards, so they are no progress.
        int graded = batch.stage() == StoredBatch.Stage.CHECKING ? 0 : batch.done();
        return new BatchView(
                batch.id(),
                batch.course(),
                batch.exercise().name(),
                batch.createdAt(),
                done ? "done" : graded == 0 ? "queued" : "running",
                batch.stage(),
                batch.stage() == StoredBatch.Stage.HELD
                        ? List.of(
                                "No file fits this exercise, so nothing was stored. If it is the right zip, apply it.")
                        : List.of(),
                graded,
                batch.total(),
                batch.layout(),
                batch.unmatched(),
                done && withResults ? batches.lines(batch).map(RawValue::new) : null);
    }
}
