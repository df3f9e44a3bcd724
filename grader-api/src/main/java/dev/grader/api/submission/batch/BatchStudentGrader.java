package dev.grader.api.submission.batch;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.course.member.ExternalId;
import dev.grader.api.course.member.Members;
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
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Grades one student of a batch. If they match a member, an attempt is stored. Otherwise the file waits to be linked.
 */
@Component
public final class BatchStudentGrader {
    /** One student's entry in a batch's results, as JSON, and the member whom it belongs to, if any. */
    record ResultLine(String json, @Nullable String member) {}

    private final Batches batches;
    private final BatchTasks tasks;
    private final GradingService gradingService;
    private final SubmissionService submissions;
    private final Members members;
    private final MeterRegistry meters;
    private final UnmatchedPeople unmatched;

    BatchStudentGrader(
            Batches batches,
            BatchTasks tasks,
            GradingService gradingService,
            SubmissionService submissions,
            Members members,
            MeterRegistry meters,
            UnmatchedPeople unmatched) {
        this.batches = batches;
        this.tasks = tasks;
        this.gradingService = gradingService;
        this.submissions = submissions;
        this.members = members;
        this.meters = meters;
        this.unmatched = unmatched;
    }

    /**
     * Grades one student's files. A failure becomes a note in the line, except that database failures are thrown for a
     * retry.
     */
    ResultLine grade(StoredBatch batch, int position, HandIn handIn) {
        ObjectNode line = newLine(handIn.student(), handIn.name(), handIn.late());
        var id = new ExternalId(kindOf(batch.layout()), handIn.student());
        String member = members.match(batch.course(), id).orElse(null);
        captureFailure(batch, line, () -> {
            BatchTasks.VersionedTask versioned = tasks.of(batch, requireNonNullElse(member, batch.createdBy()));
            Exercise exercise = versioned.exercise();
            Graded graded = gradingService.runInBackground(
                    exercise, Internals.largestFile(handIn), () -> handIn.grade(versioned.task()));
            if (member == null) {
                unmatched.addFile(
                        unmatched.add(batch.course(), id, handIn.name(), null),
                        new UnmatchedPeople.PendingFile(batch.id(), position, handIn.late(), graded.submission()));
                notes(line)
                        .add("No member of the course has this id, so "
                                + (exercise.varies() ? "their own task is not known" : "no attempt was stored")
                                + ". The file waits for an instructor to link it.");
            } else {
                storeAttempt(batch, versioned, line, member, handIn.student(), graded.submission(), graded.report());
            }
            graded.notes().forEach(notes(line)::add);
            line.put("file", graded.file());
            if (member != null || !exercise.varies()) {
                addReport(exercise, line, graded.report());
            }
        });
        meters.counter("grader.batch.students").increment();
        return new ResultLine(line.toString(), member);
    }

    /** Grades a waiting file whose owner is now known, and replaces its result line. */
    public void gradeLinkedFile(UnmatchedPeople.Person person, String member, UnmatchedPeople.PendingFile work) {
        StoredBatch batch = batches.find(work.batchId()).orElseThrow();
        ObjectNode line = newLine(person.value(), person.name(), work.late());
        captureFailure(batch, line, () -> {
            BatchTasks.VersionedTask versioned = tasks.of(batch, member);
            Report report = gradingService.runInBackground(
                    versioned.exercise(),
                    work.submission().length,
                    () -> versioned.task().grade(work.submission()));
            storeAttempt(batch, versioned, line, member, person.value(), work.submission(), report);
            addReport(versioned.exercise(), line, report);
        });
        batches.replaceLine(batch, work.position(), new ResultLine(line.toString(), member));
    }

    private static ExternalId.Kind kindOf(String layout) {
        return ExternalId.Kind.fromLabel(layout.toLowerCase(Locale.ROOT)).orElse(ExternalId.Kind.FILE);
    }

    private static ObjectNode newLine(String student, String name, boolean late) {
        ObjectNode line = JsonMapper.shared()
                .createObjectNode()
                .put("student", student)
                .put("name", name)
                .put("late", late);
        line.putNull("attempt")
                .putNull("member")
                .put("verdict", "not-graded")
                .putNull("score")
                .putNull("points")
                .putArray("notes");
        return line;
    }

    private static ArrayNode notes(ObjectNode line) {
        return line.withArrayProperty("notes");
    }

    private void storeAttempt(
            StoredBatch batch,
            BatchTasks.VersionedTask versioned,
            ObjectNode line,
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
                line.required("late").asBoolean(),
                key,
                submission);
        line.put(
                        "attempt",
                        submissions
                                .storeGraded(handIn, versioned.version(), report)
                                .toString())
                .put("member", member);
    }

    private static void addReport(Exercise exercise, ObjectNode line, Report report) {
        line.put("points", Points.fractionOf(report.score(), exercise.points()));
        line.setAll((ObjectNode) JsonMapper.shared().readTree(report.inFull().toJson()));
    }

    private static void captureFailure(StoredBatch batch, ObjectNode line, Runnable grading) {
        FailureCapture.of(grading, "a student of batch " + batch.id()).ifPresent(notes(line)::add);
    }
}
