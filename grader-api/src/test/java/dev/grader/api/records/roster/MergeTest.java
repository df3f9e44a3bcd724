package dev.grader.api.records.roster;

import static dev.grader.api.TestCourse.RIGHT;
import static dev.grader.api.TestCourse.inHours;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.ConcurrentRequests;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.Extension.class)
class MergeTest {
    private TestCourse course;
    private Client from;
    private Client to;

    @BeforeEach
    void enrol(RunningService service) {
        course = service.newCourse();
        from = course.enrol("student");
        to = course.enrol("student");
    }

    private Response merge() {
        return course.admin().post(course.path() + "/members/" + from.user() + "/merge", Map.of("user", to.user()));
    }

    @Test
    void twoExtensionsAreCombined() {
        course.assign(Map.of("due", inHours(-1), "attempts", 1)).expect(201);
        String extensions = course.assignment() + "/extensions/";
        course.admin().put(extensions + from.user(), Map.of("due", inHours(1))).expect(200);
        course.admin().put(extensions + to.user(), Map.of("extraAttempts", 1)).expect(200);
        course.submit(from, RIGHT).expect(201);

        merge().expect(200);

        JsonNode grade = course.grade(course.admin(), to.user());
        assertThat(List.of(
                        grade.get("points").asInt(), grade.get("attemptsLeft").asInt()))
                .containsExactly(10, 1);
    }

    @Test
    void aMemberIsMergedOnlyOnce() {
        List<String> targets =
                Stream.generate(() -> course.enrol("student").user()).limit(6).toList();

        List<Response> answers = ConcurrentRequests.send(
                targets.size(),
                i -> course.admin()
                        .post(course.path() + "/members/" + from.user() + "/merge", Map.of("user", targets.get(i))));

        assertThat(answers).extracting(Response::status).containsOnlyOnce(200).isSubsetOf(200, 404, 409);
    }

    @Test
    void twoDifferentOverridesAreNotChosenBetween() {
        String overrides = course.exercise() + "/overrides/";
        course.admin()
                .put(overrides + from.user(), Map.of("points", 9, "comment", "Appeal"))
                .expect(200);
        course.admin()
                .put(overrides + to.user(), Map.of("points", 2, "comment", "Copied"))
                .expect(200);

        assertThat(merge().expect(409).text("/detail")).contains("override in division");

        assertThat(List.of(course.points(from.user()), course.points(to.user())))
                .containsExactly("9", "2");
    }

    @Test
    void aVariantThatWasOnlyLookedAtDoesNotReplaceOneThatWasAnswered() {
        String exercise = "kind: derivation\nsystem: calc\npoints: 10\nvariants: {steps: [9, 15]}\n";
        course.admin().put(course.exercise(), exercise).expect(200);
        String answer = course.admin()
                .get(course.exercise() + "/answer?student=" + to.user())
                .text("/answer");
        course.submit(to, answer).expect(201);
        course.admin().put(course.exercise(), exercise + "title: Renamed").expect(200);
        from.get(course.exercise()).expect(200);

        merge().expect(200);

        assertThat(course.submit(to, answer).text("/report/verdict")).isEqualTo("valid");
    }
}
