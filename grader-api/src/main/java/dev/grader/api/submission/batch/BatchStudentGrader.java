package dev.grader.api.submission.batch;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.course.member.FileMatcher;
import dev.grader.api.course.member.UnmatchedPeople;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.crypto.Secrets;
import dev.grader.api.infrastructure.job.FailureCapture;
import dev.grader.api.ledger.Points;
import dev.grader.api.submission.attempt.ReceivedSubmission;
import dev.grader.api.submission.attempt.SubmissionService;
import dev.grader.core.Exercise;
import dev.grader.core.Graded;
import dev.grader.core.HandIn;
import dev.grader.core.Internals;
import dev.grader.core.Report;
import dev.grader.core.internal.files.match.FileOwners;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/**
 * Grades one student of a batch. If they match a member, an attempt is stored. Otherwise the file waits to be linked.
 */
@Component
public record BatchStudentGrader(
        Batches batches,
        BatchTasks tasks,
        GradingService gradingService,
        SubmissionService submissions,
        FileMatcher matcher,
        MeterRegistry meters,
        UnmatchedPeople unmatched) {
    /** One student's entry in a batch's results, as JSON, and the member whom it belongs to, if any. */
    record ResultLine(String json, @Nullable String member) {}

    /**
     * Grades one student's or one group's files, and returns a line for each owner, or one line if there is none. A
     * failure becomes a note in the line, except that database failures are thrown for a retry.
     */
    List<ResultLine> grade(StoredBatch batch, int position, HandIn handIn) {
        FileMatcher.Match match = matcher.match(batch.course(), batch.layout(), handIn);
        List<String> owners = match.owners().keys();
        return owners.isEmpty()
                ? List.of(grade(batch, position, match, null))
                : owners.stream()
                        .map(member -> grade(batch, position, match, member))
                        .toList();
    }

    private ResultLine grade(StoredBatch batch, int position, FileMatcher.Match match, @Nullable String member) {
        HandIn handIn = match.handIn();
        var line = new LineBuilder(handIn.student(), handIn.name(), handIn.late());
        line.notes.addAll(match.owners().notes());
        String json = line.build(batch, () -> {
            BatchTasks.VersionedTask versioned = tasks.of(batch, requireNonNullElse(member, batch.createdBy()));
            Exercise exercise = versioned.exercise();
            Graded graded = gradingService.runInBackground(
                    exercise, Internals.largestFile(handIn), () -> handIn.grade(versioned.task()));
            if (member == null) {
                unmatched.addFile(
                        unmatched.add(batch.course(), match),
                        new UnmatchedPeople.PendingFile(batch.id(), position, handIn.late(), graded.submission()));
                String doubt = match.owners().doubt();
                line.notes.add(
                        (doubt.isEmpty() ? "No member of the course has this id" : "The owner is not certain: " + doubt)
                                + ", so "
                                + (exercise.varies() ? "their own task is not known" : "no attempt was stored")
                                + ". The file waits for an instructor to link it.");
            } else {
                storeAttempt(batch, versioned, line, member, handIn.student(), graded.submission(), graded.report());
            }
            line.notes.addAll(graded.notes());
            line.keys.put("file", graded.file());
            if (member != null || !exercise.varies()) {
                line.addReport(exercise, graded.report());
            }
        });
        meters.counter("grader.batch.students").increment();
        return new ResultLine(json, member);
    }

    /** Grades a waiting file whose owner is now known, and replaces its result line. */
    public void gradeLinkedFile(UnmatchedPeople.Person person, String member, UnmatchedPeople.PendingFile work) {
        StoredBatch batch = batches.find(work.batchId()).orElseThrow();
        FileOwners<String> found = matcher.owners(person);
        FileOwners<String> owners = found.keys().contains(member) ? found : FileOwners.one(member);
        batches.replaceLines(
                batch,
                work.position(),
                owners.keys().stream()
                        .map(owner -> gradeLinkedFile(batch, person, owner, work, owners.notes()))
                        .toList());
    }

    private ResultLine gradeLinkedFile(
            StoredBatch batch,
            UnmatchedPeople.Person person,
            String member,
            UnmatchedPeople.PendingFile work,
            List<String> notes) {
        var line = new LineBuilder(person.value(), person.name(), work.late());
        line.notes.addAll(notes);
        String json = line.build(batch, () -> {
            BatchTasks.VersionedTask versioned = tasks.of(batch, member);
            Report report = gradingService.runInBackground(
                    versioned.exercise(),
                    work.submission().length,
                    () -> versioned.task().grade(work.submission()));
            storeAttempt(batch, versioned, line, member, person.value(), work.submission(), report);
            line.addReport(versioned.exercise(), report);
        });
        return new ResultLine(json, member);
    }

    private void storeAttempt(
            StoredBatch batch,
            BatchTasks.VersionedTask versioned,
            LineBuilder line,
            String member,
            String idInZip,
            byte[] submission,
            Report report) {
        // Two ids in a zip may belong to one member. Each gets its own attempt, so each needs its own key.
        String key = "batch " + batch.id() + (idInZip.equals(member) ? "" : " " + Secrets.derive("id", idInZip));
        var handIn = new ReceivedSubmission(
                batch.course(),
                batch.exercise(),
                member,
                batch.createdBy(),
                batch.createdAt(),
                Boolean.TRUE.equals(line.keys.get("late")),
                key,
                submission);
        line.keys.put("attempt", submissions.storeGraded(handIn, versioned.version(), report));
        line.keys.put("member", member);
    }

    /** Collects the keys of one result line while its student is graded. */
    private static final class LineBuilder {
        private final Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        private final List<String> notes = new ArrayList<>();
        private @Nullable String graded;

        LineBuilder(String student, String name, boolean late) {
            keys.put("student", student);
            keys.put("name", name);
            keys.put("late", late);
            Stream.of("attempt", "member", "points").forEach(key -> keys.put(key, null));
            keys.put("notes", notes);
        }

        /** Completes the line. Keys and notes that are added later are not written. */
        void addReport(Exercise exercise, Report report) {
            keys.put("points", Points.fractionOf(report.score(), exercise.points()));
            graded = report.inFull().toJson(keys);
        }

        /** Runs the grading, and returns the line as JSON. A failure becomes a note. */
        String build(StoredBatch batch, Runnable grading) {
            FailureCapture.of(grading, "a student of batch " + batch.id()).ifPresent(notes::add);
            keys.put("verdict", "not-graded");
            keys.put("score", null);
            return graded != null ? graded : JsonMapper.shared().writeValueAsString(keys);
        }
    }
}
