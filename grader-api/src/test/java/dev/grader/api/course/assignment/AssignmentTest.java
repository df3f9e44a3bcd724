package dev.grader.api.course.assignment;

import static dev.grader.api.TestCourse.RIGHT;
import static dev.grader.api.TestCourse.WRONG;
import static dev.grader.api.TestCourse.inHours;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.ConcurrentRequests;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(RunningService.Extension.class)
class AssignmentTest {
    private TestCourse course;
    private Client student;

    @BeforeEach
    void enrol(RunningService service) {
        course = service.newCourse();
        student = course.enrol("student");
    }

    private String extension() {
        return course.assignment() + "/extensions/" + student.user();
    }

    @Test
    void anExtensionLiftsAPenaltyThatWasShown() {
        course.assign(Map.of("due", inHours(-30), "latePenalty", 10)).expect(201);
        Response attempt = course.submit(student, RIGHT).expect(201);
        assertThat(List.of("score", "points", "daysLate", "penalty", "adjustedPoints"))
                .map(name -> attempt.text("/" + name))
                .containsExactly("1.0", "10", "2", "20", "8");
        assertThat(course.points(student.user())).isEqualTo("8");

        course.admin()
                .put(extension(), Map.of("due", inHours(-1), "comment", "ill"))
                .expect(200);
        assertThat(course.points(student.user())).isEqualTo("9");
        course.admin().delete(extension()).expect(204);
        course.assign(Map.of("due", inHours(1), "latePenalty", 10)).expect(200);

        assertThat(student.get(attempt.header("Location")).text("/adjustedPoints"))
                .isEqualTo("10");
        Response trail = course.admin().get(course.path() + "/grade-changes");
        assertThat(trail.items("points")).containsExactly("8", "9", "8", "10");
        assertThat(trail.items("cause")).containsExactly("attempt", "extension", "extension", "policy");
    }

    @Test
    void workThatIsTooLateIsKeptAndDisplacesNothing() {
        course.assign(Map.of("counts", "latest")).expect(201);
        course.submit(student, RIGHT);
        Response second = course.submit(student, WRONG);
        course.submit(student, "unreadable");
        assertThat(course.points(student.user())).isEqualTo("8");

        course.assign(Map.of("counts", "latest", "due", second.text("/submittedAt")))
                .expect(200);
        assertThat(course.submit(student, RIGHT).expect(201).text("/inTime")).isEqualTo("false");
        assertThat(course.points(student.user())).isEqualTo("8");
        course.admin().put(extension(), Map.of("due", inHours(1))).expect(200);
        assertThat(course.points(student.user())).isEqualTo("10");
    }

    @Test
    void aLimitHoldsUnderConcurrentRequestsAndIgnoresUnreadableAttempts() {
        course.assign(Map.of("attempts", 3)).expect(201);
        course.submit(student, "\0 nonsense").expect(201);
        Client keyed = student.with("Idempotency-Key", "first");
        String first = course.submit(keyed, WRONG).expect(201).text("/id");

        List<Response> answers = ConcurrentRequests.send(
                16,
                i -> i % 2 == 0
                        ? course.submit(student, TestCourse.wrong(i))
                        : course.admin()
                                .post(
                                        course.attempts(),
                                        Map.of("submission", TestCourse.wrong(i), "student", student.user())));

        assertThat(answers)
                .extracting(Response::status)
                .containsOnly(201, 409)
                .filteredOn(status -> status == 201)
                .hasSize(2);
        assertThat(course.submit(keyed, WRONG).expect(201).text("/id")).isEqualTo(first);
        course.admin().put(extension(), Map.of("extraAttempts", 1)).expect(200);
        course.submit(student, RIGHT).expect(201);
        course.submit(student, RIGHT + "\n").expect(409);
    }

    @Test
    void aDeadlineThatMovesWhileAttemptsComeHoldsForAll() {
        course.assign(Map.of("due", inHours(-1), "latePenalty", 50)).expect(201);
        List<Client> students =
                Stream.generate(() -> course.enrol("student")).limit(12).toList();

        ConcurrentRequests.send(
                13,
                i -> i == 12
                        ? course.assign(Map.of("due", inHours(1))).expect(200)
                        : course.submit(students.get(i), RIGHT).expect(201));

        assertThat(students).extracting(one -> course.points(one.user())).containsOnly("10");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void nothingButAnAttemptGivesAVerdictUnderALimitOrHeldScores(boolean limited) {
        course.admin().put(course.path(), Map.of("title", "Semantics", "practice", true));
        Map<String, String> draft = Map.of("submission", WRONG);
        Map<String, String> practice = Map.of("submission", WRONG, "system", "calc");
        assertThat(student.post(course.exercise() + "/drafts", draft).text("/report/verdict"))
                .isEqualTo("invalid");
        student.post("check", practice).expect(200);

        course.assign(limited ? Map.of("attempts", 2) : Map.of("due", inHours(1), "scores", "after-due"))
                .expect(201);

        assertThat(student.post(course.exercise() + "/drafts", draft).body())
                .isEqualTo(student.post(course.exercise() + "/drafts", Map.of("submission", RIGHT))
                        .body()
                        .replace("⇓ 3", "⇓ 4"))
                .contains("\"report\":null");
        student.post(course.exercise() + "/hints", draft).expect(403);
        student.post("check", practice).expect(403);
        student.post("playground/drafts", practice).expect(403);
        student.post("check", Map.of("submission", WRONG, "system", "calc-error"))
                .expect(403);
        student.post("check", Map.of("submission", "", "system", "imp")).expect(200);
    }

    @Test
    void scoresAndAnswersWaitForTheStudentsOwnDueTime() {
        course.assign(Map.of("due", inHours(1), "scores", "after-due", "answers", "after-due"))
                .expect(201);
        Response attempt = course.submit(student, WRONG).expect(201);
        course.admin()
                .put(course.exercise() + "/overrides/" + student.user(), Map.of("points", 8, "comment", "eight"))
                .expect(200);
        Supplier<String> seen = () -> Stream.of(
                        attempt.header("Location"),
                        course.attempts(),
                        course.path() + "/grades",
                        course.path() + "/gradebook")
                .map(path -> student.get(path).expect(200).body())
                .collect(Collectors.joining());

        assertThat(attempt.body() + seen.get()).doesNotContain(":0.8", ":8,", ":8}", "invalid", "eight");
        assertThat(student.with("Accept", "text/csv")
                        .get(course.path() + "/gradebook")
                        .body())
                .doesNotContain(",8");
        assertThat(course.submit(student, "nonsense").text("/report/verdict")).isEqualTo("unreadable");
        student.get(course.exercise() + "/answer").expect(403);

        course.assign(Map.of("due", inHours(-1), "scores", "after-due", "answers", "after-due", "lateDays", 1))
                .expect(200);
        assertThat(seen.get()).contains(":0.8", "invalid", "eight");
        student.get(course.exercise() + "/answer").expect(403);
        course.assign(Map.of("due", inHours(-1), "scores", "after-due", "answers", "after-due"))
                .expect(200);
        assertThat(student.get(course.exercise() + "/answer").expect(200).text("/answer"))
                .contains("by Div");

        course.admin().put(extension(), Map.of("due", inHours(5))).expect(200);
        assertThat(seen.get()).doesNotContain(":0.8", "invalid");
        student.get(course.exercise() + "/answer").expect(403);
    }

    @Test
    void whatHasNotOpenedDoesNotExistForStudents() {
        course.assign(Map.of("opens", inHours(1))).expect(201);

        Stream.of(course.exercise(), course.assignment(), course.attempts())
                .forEach(path -> student.get(path).expect(404));
        course.submit(student, RIGHT).expect(404);
        assertThat(Stream.of("exercises", "assignments", "grades", "gradebook")
                        .map(list -> student.get(course.path() + "/" + list).body()))
                .noneMatch(body -> body.contains("division") || body.contains("week"));
    }

    @Test
    void anExcusedStudentsTotalLeavesTheAssignmentOut() {
        course.assign(Map.of()).expect(201);
        course.admin().put(extension(), Map.of("excused", true)).expect(200);
        course.submit(student, WRONG);

        assertThat(course.admin()
                        .with("Accept", "text/csv")
                        .get(course.path() + "/gradebook")
                        .body())
                .endsWith(",EX,EX,0,0\r\n");
        course.admin().delete(course.assignment()).expect(204);
        assertThat(course.points(student.user())).isEqualTo("8");
    }

    @Test
    void aZipIsOnTimeUnlessItsLmsSaysOtherwise() {
        course.assign(Map.of("due", inHours(-200), "latePenalty", 25)).expect(201);
        List.of("101", "102")
                .forEach(id -> course.admin().put(course.path() + "/members/" + id, Map.of("role", "student")));

        course.batch(Map.of("a_101_5001_q.txt", RIGHT, "b_LATE_102_5002_q.txt", RIGHT));

        assertThat(List.of(course.points("101"), course.points("102"))).containsExactly("10", "7.5");
    }

    @Test
    void timesAreInTheCoursesTimeZone() {
        course.admin()
                .put(course.path(), Map.of("title", "Semantics", "timeZone", "Europe/Helsinki"))
                .expect(200);
        assertThat(course.admin().put(course.path(), Map.of("title", "Renamed")).text("/timeZone"))
                .isEqualTo("Europe/Helsinki");

        Response put = course.assign(Map.of("opens", "2027-03-27T12:00", "due", "2027-03-28T12:00"))
                .expect(201);
        assertThat(List.of(put.text("/opens"), put.text("/due")))
                .containsExactly("2027-03-27T12:00:00+02:00", "2027-03-28T12:00:00+03:00");
        assertThat(course.assign(Map.of("due", "2027-03-28T03:30"))
                        .expect(400, "due")
                        .text("/detail"))
                .contains("skip");
        course.admin()
                .put(course.path(), Map.of("title", "Semantics", "timeZone", "Mars/Olympus"))
                .expect(400, "timeZone");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            400 | exercises   | {}
            400 | exercises   | {"exercises": [1]}
            400 | exercises   | {"exercises": ["division", "division"]}
            400 | exercises   | {"exercises": ["\\ud800"]}
            422 | exercises   | {"exercises": ["none"]}
            400 | due         | {"exercises": [], "due": "2027-02-30T10:00"}
            400 | due         | {"exercises": [], "due": "+999999999-01-01T00:00"}
            400 | due         | {"exercises": [], "scores": "after-due"}
            400 | opens       | {"exercises": [], "opens": "2027-01-02T00:00", "due": "2027-01-01T00:00"}
            400 | attempts    | {"exercises": [], "attempts": 1.5}
            400 | attempts    | {"exercises": [], "attempts": "3"}
            400 | latePenalty | {"exercises": [], "latePenalty": 1e999999999}
            400 | counts      | {"exercises": [], "counts": "worst"}
            """)
    void aWrongPolicyNamesItsFieldAndChangesNothing(int status, String field, String body) {
        course.admin().put(course.assignment(), body).expect(status, field);
        course.admin().get(course.assignment()).expect(404);
    }

    @Test
    void anotherExerciseRevealsNothingOfARestrictedOnesTree(RunningService service) {
        String other = course.path() + "/exercises/other";
        course.admin()
                .put(other, "kind: derivation\nsystem: calc\ngoal: \"5 => ?\"")
                .expect(201);
        course.admin()
                .put(service.newCourse().path() + "/members/" + student.user(), Map.of("role", "assistant"))
                .expect(201);
        assertThat(student.post(other + "/attempts", Map.of("submission", WRONG))
                        .body())
                .contains("wrong-result");
        course.assign(Map.of("attempts", 1)).expect(201);

        for (String smuggled : List.of(WRONG, "5 => 5 by Num { " + WRONG + " }", "5 => ? by Num { " + WRONG + " }")) {
            assertThat(student.post(other + "/drafts", Map.of("submission", smuggled))
                            .expect(200)
                            .body())
                    .contains("\"report\":null")
                    .doesNotContain("Div gives");
            assertThat(student.post(other + "/attempts", Map.of("submission", smuggled))
                            .expect(201)
                            .body())
                    .doesNotContain("wrong-result");
        }
        student.post(other + "/hints", Map.of("submission", "/ 7 + 1 1 => 3 ?")).expect(403);
        student.post("playground/derivations", Map.of("system", "calc", "goal", "/ 7 + 1 1 => ?"))
                .expect(403);
        assertThat(student.post(other + "/drafts", Map.of("submission", "5 => 6 by Num {}"))
                        .text("/report/verdict"))
                .isEqualTo("invalid");
        assertThat(student.post(other + "/hints", Map.of("submission", "5 => 5 ?"))
                        .text("/items/0/message"))
                .contains("Num");
    }

    @Test
    void aTreeWithOpenResultsIsCheckedInItsFinishedPartsAndGetsHints() {
        Map<String, String> draft = Map.of("submission", "/ 7 + 1 1 ⇓ ? by Div {\n  + 1 1 ⇓ ? ?; 7 ⇓ 8 by Num {}\n}");

        Response early = student.post(course.exercise() + "/drafts", draft);
        assertThat(early.json().get("early")).hasSize(1);
        assertThat(early.text("/early/0/line") + ":" + early.text("/early/0/column"))
                .isEqualTo("2:16");
        assertThat(student.post(course.exercise() + "/hints", draft).text("/items/0/message"))
                .isEqualTo("Use Add.");
    }

    @Test
    void anExtensionDoesNotMakeACopiedModelAnswerCount() {
        course.assign(Map.of("due", inHours(-1), "answers", "after-due")).expect(201);
        course.submit(student, WRONG);
        course.submit(
                student, student.get(course.exercise() + "/answer").expect(200).text("/answer"));

        course.admin().put(extension(), Map.of("due", inHours(1))).expect(200);

        assertThat(course.submit(student, RIGHT).text("/inTime")).isEqualTo("false");
        assertThat(course.points(student.user())).isEqualTo("8");
    }

    @Test
    void onlyARequestThatReturnsTheModelAnswerCountsAsSeeingIt() {
        course.assign(Map.of("due", inHours(-1), "answers", "after-due")).expect(201);
        student.send("HEAD", course.exercise() + "/answer", "").expect(200);

        assertThat(course.admin()
                        .put(extension(), Map.of("due", inHours(1)))
                        .json()
                        .get("warnings"))
                .isEmpty();

        course.submit(student, RIGHT);
        assertThat(course.points(student.user())).isEqualTo("10");
    }

    @Test
    void aSeenAnswerIsShownAndLoggedAndCanBeForgiven() {
        course.assign(Map.of("due", inHours(-1), "answers", "after-due")).expect(201);
        student.get(course.exercise() + "/answer").expect(200);

        assertThat(course.admin().put(extension(), Map.of("due", inHours(1))).text("/warnings/0"))
                .contains("model answer of division");
        assertThat(course.grade(student, student.user()).hasNonNull("answerSeen"))
                .isTrue();
        assertThat(course.submit(student, RIGHT).text("/excluded")).isEqualTo("after-answer");

        course.admin()
                .delete(course.exercise() + "/answer-views/" + student.user())
                .expect(204);
        Response trail = course.admin().get(course.path() + "/grade-changes");
        assertThat(trail.items("cause")).containsExactly("answer", "answer");
        assertThat(course.points(student.user())).isEqualTo("10");
    }

    @Test
    void attemptsFromBeforeTheOpeningNeitherCountNorUseUpTheLimit() {
        course.submit(student, RIGHT).expect(201);

        assertThat(course.assign(Map.of("opens", inHours(1), "attempts", 1)).text("/impact/losses"))
                .isEqualTo("1");
        assertThat(course.admin().get(course.path() + "/gradebook").text("/students/0/possible"))
                .isEqualTo("0");

        course.assign(Map.of("opens", Instant.now().toString(), "attempts", 1)).expect(200);
        course.submit(student, WRONG).expect(201);
        assertThat(course.points(student.user())).isEqualTo("8");
        assertThat(student.get(course.attempts()).items("excluded")).endsWith("before-opening");
    }

    @Test
    void aDateAloneOpensAtItsStartAndIsDueAtItsEnd() {
        Response put = course.assign(Map.of("opens", "2027-03-26", "due", "2027-03-26"))
                .expect(201);

        assertThat(List.of(put.text("/opens"), put.text("/due")))
                .containsExactly("2027-03-26T00:00:00Z", "2027-03-26T23:59:59Z");
    }

    @Test
    void staffAreWarnedOfAnExerciseThatIsNotReleased() {
        course.admin()
                .put(course.exercise(), TestCourse.EXERCISE + "released: false")
                .expect(200);

        assertThat(course.assign(Map.of()).text("/warnings/0")).contains("division is not released");
        assertThat(student.get(course.assignment()).body()).doesNotContain("division");
    }
}
