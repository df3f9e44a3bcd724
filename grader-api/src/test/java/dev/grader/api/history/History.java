package dev.grader.api.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.TestCourse;
import dev.grader.api.history.Actions.Action;
import dev.grader.api.history.Actions.Effect;
import dev.grader.api.history.CourseModel.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Plays one random history of a course against the service, and compares it with the model after each step. A step is one
 * action, or several at the same moment. Those must have the effect of running one after another in some order, so the
 * history keeps every state of the model that is still possible.
 */
final class History {
    private static final int MIN_STEPS = 4;
    private static final int MAX_STEPS = 8;
    private static final int STUDENTS = 3;

    /** Ids are numbers, as in the names of Canvas's files. Each history has its own users. */
    private static final AtomicLong NEXT_USER = new AtomicLong(9_000_000);

    private final TestCourse course;
    private final Random random;
    private final Actions actions;
    private final ExecutorService threads;
    private final List<String> log = new ArrayList<>();
    private final Set<String> causes = new HashSet<>();
    private final List<Map<String, Cell>> gradebooks = new ArrayList<>();
    private Set<CourseModel> possible;

    History(Client admin, long seed, ExecutorService threads) {
        this.threads = threads;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        log.add("seed " + seed);
        course = TestCourse.create(admin);
        course.assign(Map.of()).expect(201);
        List<Client> students = new ArrayList<>();
        for (int i = 0; i < STUDENTS; i++) {
            String user = String.valueOf(NEXT_USER.incrementAndGet());
            admin.put(course.path() + "/members/" + user, Map.of("role", "student"))
                    .expect(201);
            students.add(course.limitedToken(admin, user));
        }
        actions = new Actions(course, students, random);
        possible = Set.of(CourseModel.start(
                students.stream().map(Client::user).collect(Collectors.toSet()), new CourseModel.Version(1, 0, 10)));
    }

    void play() {
        try {
            for (int left = random.nextInt(MIN_STEPS, MAX_STEPS + 1); left > 0; left--) {
                step(random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 1);
            }
            checkAttempts();
            checkAuditTrail(checkedFeed());
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(String.join("\n", log) + "\n" + failure.getMessage(), failure);
        }
    }

    private void step(int atOnce) {
        CourseModel known = possible.iterator().next();
        List<Action> chosen = Stream.generate(() -> actions.next(known, atOnce == 1))
                .limit(atOnce)
                .toList();
        log.add(chosen.stream().map(Action::description).collect(Collectors.joining("  ||  ")));
        List<CompletableFuture<Effect>> running = chosen.stream()
                .map(action -> CompletableFuture.supplyAsync(action.run(), threads))
                .toList();
        List<Effect> effects = running.stream().map(CompletableFuture::join).toList();
        Set<CourseModel> next =
                possible.stream().flatMap(model -> inEveryOrder(model, effects)).collect(Collectors.toSet());
        assertThat(next)
                .as("the states in which the service's answers are right")
                .isNotEmpty();

        Map<String, Cell> gradebook = gradebook();
        assertThat(next).map(CourseModel::gradebook).contains(gradebook);
        possible = next.stream()
                .filter(model -> model.gradebook().equals(gradebook))
                .collect(Collectors.toSet());
        chosen.forEach(action -> causes.add(action.cause()));
        gradebooks.add(gradebook);
    }

    private static Stream<CourseModel> inEveryOrder(CourseModel model, List<Effect> effects) {
        return effects.isEmpty()
                ? Stream.of(model)
                : effects.stream()
                        .flatMap(first -> first.apply(model).stream()
                                .flatMap(next -> inEveryOrder(
                                        next,
                                        effects.stream()
                                                .filter(other -> other != first)
                                                .toList())));
    }

    private Map<String, Cell> gradebook() {
        Map<String, Cell> cells = new HashMap<>();
        for (JsonNode row : course.admin()
                .get(course.path() + "/gradebook")
                .expect(200)
                .json()
                .get("students")) {
            JsonNode cell = row.at("/grades/division");
            cells.put(
                    row.get("user").asString(),
                    new Cell(
                            points(cell.path("points")),
                            cell.path("attempts").asInt(0),
                            cell.path("overridden").asBoolean(false),
                            cell.path("excused").asBoolean(false)));
        }
        return cells;
    }

    /**
     * Returns the feed, after checking it. Each change starts from the one before it, and has an action as its cause. Every
     * gradebook on the way is what some part of the feed adds up to, and the last is what all of it does.
     */
    private List<JsonNode> checkedFeed() {
        List<JsonNode> feed = changes("after=0");
        Map<String, String> points = new HashMap<>();
        List<Map<String, String>> sums = new ArrayList<>(List.of(Map.of()));
        for (JsonNode change : feed) {
            assertThat(change.get("cause").asString()).isIn(causes);
            String student = change.get("student").asString();
            assertThat(points.get(student)).as("the points before %s", change).isEqualTo(points(change.get("before")));
            points.compute(student, (same, old) -> points(change.get("points")));
            sums.add(Map.copyOf(points));
        }
        List<Map<String, String>> seen = gradebooks.stream()
                .map(gradebook -> gradebook.entrySet().stream()
                        .filter(cell -> cell.getValue().points() != null)
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, cell -> cell.getValue().points())))
                .toList();
        assertThat(sums).containsAll(seen).endsWith(seen.get(seen.size() - 1));
        return feed;
    }

    private void checkAuditTrail(List<JsonNode> feed) {
        String student = Collections.min(possible.iterator().next().members());
        assertThat(changes("student=" + student))
                .isEqualTo(feed.stream()
                        .filter(change -> change.get("student").asString().equals(student))
                        .toList());
        assertThat(feed).allMatch(change -> change.hasNonNull("actor") && change.hasNonNull("token"));
    }

    /** The service has exactly the attempts that it acknowledged. Each is a member's, and is graded by the right version. */
    private void checkAttempts() {
        Set<String> stored = course.admin()
                .get(course.attempts() + "?limit=200")
                .json()
                .get("items")
                .valueStream()
                .map(attempt -> Stream.of("id", "student", "exerciseVersion")
                                .map(field -> attempt.get(field).asString())
                                .collect(Collectors.joining(" "))
                        + " " + attempt.get("excluded").asString("").equals("withdrawn"))
                .collect(Collectors.toSet());
        assertThat(possible)
                .map(model -> model.attempts().stream()
                        .filter(work -> model.members().contains(work.student()))
                        .map(work -> work.id() + " " + work.student() + " "
                                + work.gradedBy().number() + " " + work.withdrawn())
                        .collect(Collectors.toSet()))
                .contains(stored);
    }

    private List<JsonNode> changes(String query) {
        return course.admin()
                .get(course.path() + "/grade-changes?limit=200&" + query)
                .expect(200)
                .json()
                .get("items")
                .valueStream()
                .toList();
    }

    static String points(JsonNode number) {
        return number.isNumber() ? number.decimalValue().stripTrailingZeros().toPlainString() : null;
    }
}
