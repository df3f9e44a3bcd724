package dev.grader.api.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.TestCourse;
import dev.grader.api.history.CourseModel.Allowance;
import dev.grader.api.history.CourseModel.Rules;
import dev.grader.api.history.CourseModel.Version;
import dev.grader.api.history.CourseModel.Work;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** Chooses random things for a course's people to do. Each is done to the real service, and says what it should have done. */
final class Actions {
    /** Something to do. {@code cause} is how the audit trail names it. */
    record Action(String cause, String description, Supplier<Effect> run) {}

    /** Gives the model after an action, or nothing if the service's answer is impossible in this model. */
    interface Effect extends Function<CourseModel, Optional<CourseModel>> {}

    private final TestCourse course;
    private final Client admin;
    private final Random random;
    private final List<Client> students;
    private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS).plusMillis(500);
    private int published;

    Actions(TestCourse course, List<Client> students, Random random) {
        this.course = course;
        this.admin = course.admin();
        this.students = students;
        this.random = random;
    }

    /** Chooses an action. One that runs beside others has a single file in its zip, so that it happens at one moment. */
    Action next(CourseModel model, boolean alone) {
        return switch (random.nextInt(22)) {
            case 0, 1, 2 -> zip(alone ? 1 + random.nextInt(3) : 1, alone);
            case 3 ->
                model.zips().isEmpty()
                        ? attempt()
                        : withdrawal(pick(new TreeSet<>(model.zips().keySet())));
            case 4 -> merge();
            case 5, 6 -> publication();
            case 7, 8 -> regrade(alone);
            case 9, 10, 11 -> policy(model);
            case 12, 13 -> extension();
            case 14 -> override();
            default -> attempt();
        };
    }

    private Action attempt() {
        Client student = pick(students);
        String user = student.user();
        Answer answer = pick(List.of(Answer.values()));
        Client sender = random.nextInt(4) == 0 ? admin : student;
        return new Action("attempt", sender.user() + " hands in " + answer + " for " + user, () -> {
            Instant sent = Instant.now();
            Response response = sender.post(course.attempts(), Map.of("submission", answer.text, "student", user));
            return model -> {
                Instant opens = model.rules().opens();
                boolean allowed = model.members().contains(user)
                        && (sender == admin || opens == null || opens.isBefore(sent))
                        && model.admits(user, answer);
                return outcome(
                                allowed,
                                response,
                                model,
                                () -> model.with(new Work(
                                        response.text("/id"),
                                        user,
                                        answer,
                                        Instant.parse(response.text("/submittedAt")),
                                        null,
                                        model.version(),
                                        false)))
                        .filter(next -> !allowed
                                || response.text("/exerciseVersion")
                                        .equals("" + model.version().number()));
            };
        });
    }

    private Action zip(int size, boolean alone) {
        Map<String, String> files = new TreeMap<>();
        Map<String, Answer> answers = new HashMap<>();
        for (int i = 0; i < size; i++) {
            String user = pick(students).user();
            if (answers.putIfAbsent(user, pick(List.of(Answer.values()))) == null) {
                files.put(
                        "student_" + (random.nextInt(3) == 0 ? "LATE_" : "") + user + "_7001_a.txt",
                        answers.get(user).text);
            }
        }
        boolean preview = random.nextBoolean();
        return new Action("attempt", "a zip of " + answers + " as " + files.keySet(), () -> {
            String path = admin.upload(
                            course.exercise() + "/batches?preview=" + preview, TestCourse.zip(files), Map.of())
                    .expect(202)
                    .header("Location");
            JsonNode first = await(path, "results");
            if (preview) {
                admin.post(path + "/apply", "").expect(202);
            }
            JsonNode batch = preview ? await(path, "results") : first;
            boolean held = batch.get("stage").asString().equals("held");
            return model -> {
                boolean fits = answers.values().stream()
                                .anyMatch(one -> one.score(model.version().goal()) > 0)
                        || (model.rules().limit() == null && !model.rules().latest());
                if (alone && held != (!preview && !fits)) {
                    return Optional.empty();
                }
                return held
                        ? Optional.of(model)
                        : stored(model, batch, answers).filter(next -> !alone || foresees(first, next));
            };
        });
    }

    /** Returns whether each line of a preview has the grade that its student then got. */
    private static boolean foresees(JsonNode preview, CourseModel after) {
        return preview.get("results")
                .valueStream()
                .filter(line -> line.hasNonNull("member"))
                .allMatch(line -> Objects.equals(
                        History.points(line.get("after")),
                        after.gradebook().get(line.get("member").asString()).points()));
    }

    private static Optional<CourseModel> stored(CourseModel before, JsonNode batch, Map<String, Answer> answers) {
        CourseModel model = before;
        Set<String> claimed = new HashSet<>();
        Instant at = Instant.parse(batch.get("createdAt").asString());
        for (JsonNode line : batch.get("results")) {
            String user = line.get("student").asString();
            if (model.members().contains(user) != line.hasNonNull("attempt")) {
                return Optional.empty();
            }
            if (line.hasNonNull("attempt")) {
                String id = line.get("attempt").asString();
                var file = new Work(
                        id, user, answers.get(user), at, line.get("late").asBoolean(), model.version(), false);
                Optional<Work> copy = model.copyOf(file);
                if (copy.isPresent() != line.get("unchanged").asBoolean()) {
                    return Optional.empty();
                }
                model = copy.isPresent() ? model : model.with(file);
                claimed.add(id);
            }
        }
        return Optional.of(model.withZip(batch.get("id").asString(), claimed));
    }

    private Action withdrawal(String zip) {
        return new Action("withdrawal", "the zip " + zip + " is withdrawn", () -> {
            admin.post("batches/" + zip + "/withdraw", "").expect(200);
            return model -> Optional.of(model.withoutZip(zip));
        });
    }

    private Action merge() {
        List<Client> two = new ArrayList<>(students);
        Collections.shuffle(two, random);
        String from = two.get(0).user();
        String to = two.get(1).user();
        return new Action("link", from + " is merged into " + to, () -> {
            Response response = admin.post(course.path() + "/members/" + from + "/merge", Map.of("user", to));
            return model -> outcome(model.mayMerge(from, to), response, model, () -> model.merged(from, to));
        });
    }

    private Action publication() {
        int goal = random.nextInt(Answer.GOALS.size());
        int points = pick(List.of(7, 10, 15));
        String source = "kind: derivation\nsystem: calc\ngoal: '%s'\npoints: %d\n# %d"
                .formatted(Answer.GOALS.get(goal), points, ++published);
        return new Action("exercise", "a version with goal " + goal + " and " + points + " points", () -> {
            int number = admin.put(course.exercise(), source)
                    .expect(200)
                    .json()
                    .get("version")
                    .asInt();
            return model -> Optional.of(model.with(new Version(number, goal, points)))
                    .filter(next -> number == model.version().number() + 1);
        });
    }

    /** Beside another regrade or a new version, a regrade may be refused. It then changes nothing. */
    private Action regrade(boolean alone) {
        return new Action("regrade", "a regrade", () -> {
            Response response = admin.post(course.exercise() + "/regrades", "");
            if (response.status() == 202) {
                String path = response.header("Location");
                await(path, "changes");
                response = admin.post(path + "/apply", "");
            }
            if (response.status() != 202) {
                response.expect(409);
                return model -> Optional.of(model).filter(same -> !alone);
            }
            int version = await("regrades/" + response.text("/id"), "changes")
                    .get("version")
                    .asInt();
            return model -> Optional.of(model.withAttempts(model.attempts().stream()
                            .map(work -> work.by(model.version()))
                            .toList()))
                    .filter(next -> version == model.version().number());
        });
    }

    private Action policy(CourseModel known) {
        // A time between two attempts makes the policy treat them differently.
        Instant between = known.attempts().isEmpty()
                ? hours(-2)
                : pick(known.attempts()).at().plusNanos(1_000);
        Instant due = pick(Arrays.asList(null, hours(3), hours(-1), hours(-30), between));
        Instant opens = pick(Arrays.asList(null, null, null, null, hours(-100), between, hours(2)));
        var rules = new Rules(
                opens != null && (due == null || opens.isBefore(due)) ? opens : null,
                due,
                due == null ? 0 : pick(List.of(0, 10, 25)),
                due == null ? 0 : random.nextInt(3),
                pick(Arrays.asList(null, 1, 2, 3)),
                random.nextBoolean());
        Map<String, Object> body = new HashMap<>(Map.of(
                "latePenalty",
                rules.penalty(),
                "lateDays",
                rules.lateDays(),
                "counts",
                rules.latest() ? "latest" : "best"));
        body.put("opens", rules.opens());
        body.put("due", rules.due());
        body.put("attempts", rules.limit());
        return new Action("policy", rules.toString(), () -> {
            course.assign(body).expect(200);
            return model -> Optional.of(model.with(rules));
        });
    }

    private Action extension() {
        String user = pick(students).user();
        var granted = new Allowance(
                pick(Arrays.asList(null, hours(4), hours(-4))), random.nextInt(2), random.nextInt(6) == 0);
        Map<String, Object> body =
                new HashMap<>(Map.of("extraAttempts", granted.extra(), "excused", granted.excused()));
        body.put("due", granted.due());
        return new Action("extension", user + " gets " + granted, () -> {
            Response response = admin.put(course.assignment() + "/extensions/" + user, body);
            return model -> {
                Instant common = model.rules().due();
                boolean extendsDue = granted.due() == null
                        || (common != null && granted.due().isAfter(common));
                return outcome(
                        model.members().contains(user) && extendsDue,
                        response,
                        model,
                        () -> model.withExtension(user, granted));
            };
        });
    }

    private Action override() {
        String user = pick(students).user();
        Integer points = pick(Arrays.asList(null, 3, 9));
        String path = course.exercise() + "/overrides/" + user;
        return new Action("override", user + " gets the override " + points, () -> {
            Response response = points == null
                    ? admin.delete(path)
                    : admin.put(path, Map.of("points", points, "comment", "appeal"));
            return model ->
                    outcome(model.members().contains(user), response, model, () -> model.withOverride(user, points));
        });
    }

    /** The service must accept exactly what the model allows. A refusal changes nothing, and is never a 5xx. */
    private static Optional<CourseModel> outcome(
            boolean allowed, Response response, CourseModel before, Supplier<CourseModel> after) {
        assertThat(response.status()).as(response.body()).isLessThan(500);
        return allowed != (response.status() < 300) ? Optional.empty() : Optional.of(allowed ? after.get() : before);
    }

    private JsonNode await(String job, String lastField) {
        return TestCourse.await(admin, job, seen -> seen.hasNonNull(lastField)).json();
    }

    private Instant hours(int fromStart) {
        return start.plus(Duration.ofHours(fromStart));
    }

    private <T> T pick(Collection<T> choices) {
        return new ArrayList<>(choices).get(random.nextInt(choices.size()));
    }
}
