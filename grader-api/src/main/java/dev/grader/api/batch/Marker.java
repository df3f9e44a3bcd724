package dev.grader.api.batch;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.attempt.Intake;
import dev.grader.api.attempt.Submission;
import dev.grader.api.course.RunMode;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.exercise.Tasks;
import dev.grader.api.grade.Points;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Secrets;
import dev.grader.api.job.Refusals;
import dev.grader.api.member.Members;
import dev.grader.api.member.OutsideId;
import dev.grader.api.member.Unlinked;
import dev.grader.core.Exercise;
import dev.grader.core.Graded;
import dev.grader.core.HandIn;
import dev.grader.core.Report;
import dev.grader.core.Task;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Grades one student of a batch. If they match a member it is an attempt of theirs, and if not, it waits for a link. */
@Component
public final class Marker {
    /** A student's line as JSON, and the member whose it is. */
    record Line(String json, @Nullable String member) {}

    private final Batches batches;
    private final Engine engine;
    private final Exercises exercises;
    private final Intake intake;
    private final Members members;
    private final MeterRegistry meters;
    private final RunMode runMode;
    private final Tasks tasks;
    private final Unlinked unlinked;

    Marker(
            Batches batches,
            Engine engine,
            Exercises exercises,
            Intake intake,
            Members members,
            MeterRegistry meters,
            RunMode runMode,
            Tasks tasks,
            Unlinked unlinked) {
        this.batches = batches;
        this.engine = engine;
        this.exercises = exercises;
        this.intake = intake;
        this.members = members;
        this.meters = meters;
        this.runMode = runMode;
        this.tasks = tasks;
        this.unlinked = unlinked;
    }

    /** Only a failure of the database is thrown, as only that is worth another try. */
    Line line(StoredBatch batch, int position, HandIn handIn) {
        ObjectNode line = start(handIn.student(), handIn.name(), handIn.late());
        var id = new OutsideId(kindOf(batch.layout()), handIn.student());
        String member = members.match(batch.course(), id).orElse(null);
        noting(batch, line, () -> {
            Exercise exercise = exercises.load(batch.exercise());
            runMode.require(batch.course(), exercise);
            Task task = tasks.of(batch.exercise(), requireNonNullElse(member, batch.createdBy()));
            Graded graded = engine.inBackground(() -> handIn.grade(task));
            if (member == null) {
                unlinked.keep(
                        unlinked.add(batch.course(), id, handIn.name(), null),
                        new Unlinked.Work(batch.id(), position, handIn.late(), graded.submission()));
                notes(line)
                        .add("No member of the course has this id, so "
                                + (exercise.varies() ? "their own task is not known" : "no attempt was stored")
                                + ". The file waits for an instructor to link it.");
            } else {
                keep(batch, line, member, handIn.student(), graded.submission(), graded.report());
            }
            graded.notes().forEach(notes(line)::add);
            line.put("file", graded.file());
            if (member != null || !exercise.varies()) {
                describe(batch, line, graded.report());
            }
        });
        meters.counter("grader.batch.students").increment();
        return new Line(line.toString(), member);
    }

    /** Grades a file that has waited, now that it is known whose it is, and writes its line anew. */
    public void link(Unlinked.Person person, String member, Unlinked.Work work) {
        StoredBatch batch = batches.find(work.batchId()).orElseThrow();
        ObjectNode line = start(person.value(), person.name(), work.late());
        noting(batch, line, () -> {
            runMode.require(batch.course(), exercises.load(batch.exercise()));
            Task task = tasks.of(batch.exercise(), member);
            Report report = engine.inBackground(() -> task.grade(work.submission()));
            keep(batch, line, member, person.value(), work.submission(), report);
            describe(batch, line, report);
        });
        batches.replaceLine(batch, work.position(), new Line(line.toString(), member));
    }

    private static OutsideId.Kind kindOf(String layout) {
        return OutsideId.Kind.labelled(layout.toLowerCase(Locale.ROOT)).orElse(OutsideId.Kind.FILE);
    }

    private static ObjectNode start(String student, String name, boolean late) {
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

    private void keep(
            StoredBatch batch, ObjectNode line, String member, String called, byte[] submission, Report report) {
        // Two ids of a zip may be one member's, and each gets an attempt.
        String key = "batch " + batch.id() + (called.equals(member) ? "" : " " + Secrets.derive("id", called));
        var handIn = new Submission(
                batch.course(),
                batch.exercise(),
                member,
                batch.createdBy(),
                batch.createdAt(),
                line.required("late").asBoolean(),
                key,
                submission);
        line.put("attempt", intake.keep(handIn, report).toString()).put("member", member);
    }

    private void describe(StoredBatch batch, ObjectNode line, Report report) {
        line.put(
                "points",
                Points.share(report.score(), exercises.load(batch.exercise()).points()));
        line.setAll((ObjectNode) JsonMapper.shared().readTree(report.inFull().toJson()));
    }

    private static void noting(StoredBatch batch, ObjectNode line, Runnable grading) {
        Refusals.of(grading, "a student of batch " + batch.id()).ifPresent(notes(line)::add);
    }
}
