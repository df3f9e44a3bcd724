package dev.grader.api.auth.signin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.ConcurrentRequests;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class SignInTest {
    private static final String PASSWORD = "correct horse battery";

    private static Response signIn(Client anyone, Map<String, String> body) {
        return anyone.anonymous().with("X-CSRF-Token", "none").post("session", body);
    }

    private static Client browser(Client anyone, Response session) {
        return anyone.anonymous()
                .with("Cookie", session.expect(200).header("Set-Cookie").split(";")[0])
                .with("X-CSRF-Token", session.text("/csrf"));
    }

    private static String invite(Client issuer, String path) {
        return issuer.post(path + "/invitations", "").expect(201).text("/link").split("#")[1];
    }

    private static Client choosePassword(Client issuer, String path, String password) {
        Client welcomed = browser(issuer, signIn(issuer, Map.of("invitation", invite(issuer, path))));
        return browser(issuer, welcomed.put("session/password", Map.of("password", password)));
    }

    @Test
    void aLinkWorksOnceAndIsNotABearerToken(RunningService service) {
        Client student = service.newCourse().enrol("student");
        String earlier = invite(service.admin(), "users/" + student.user());
        String link = invite(service.admin(), "users/" + student.user());

        student.as(student.user(), link).get("me").expect(401);
        signIn(student, Map.of("invitation", earlier)).expect(403, "invitation");
        List<Response> answers = ConcurrentRequests.send(6, i -> signIn(student, Map.of("invitation", link)));
        assertThat(answers).extracting(Response::status).containsOnly(200, 403).containsOnlyOnce(200);
        assertThat(answers)
                .anySatisfy(
                        response -> assertThat(response.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax"));
    }

    @Test
    void anInstructorsLinkAndItsPasswordOpenOneCourse(RunningService service) {
        TestCourse own = service.newCourse();
        TestCourse other = service.newCourse();
        Client victim = other.enrol("instructor");
        Client instructor = own.enrol("instructor");
        Client whole = choosePassword(service.admin(), "users/" + victim.user(), PASSWORD);
        instructor
                .put(own.path() + "/members/" + victim.user(), Map.of("role", "student"))
                .expect(201);

        choosePassword(instructor, own.path() + "/members/" + victim.user(), "the instructor's choice");
        Client limited =
                browser(victim, signIn(victim, Map.of("user", victim.user(), "password", "the instructor's choice")));

        limited.get(own.path()).expect(200);
        limited.get(other.path()).expect(404);
        whole.get(other.path()).expect(200);
        browser(victim, signIn(victim, Map.of("user", victim.user(), "password", PASSWORD)))
                .get(other.path())
                .expect(200);
    }

    @Test
    void onePasswordForTwoCoursesAsksWhich(RunningService service) {
        TestCourse one = service.newCourse();
        TestCourse two = service.newCourse();
        String user = one.enrol("student").user();
        two.admin().put(two.path() + "/members/" + user, Map.of("role", "student"));
        List.of(one, two)
                .forEach(course -> choosePassword(course.admin(), course.path() + "/members/" + user, PASSWORD));

        assertThat(signIn(one.admin(), Map.of("user", user, "password", PASSWORD))
                        .expect(409, "course")
                        .json()
                        .get("courses"))
                .hasSize(2);
        assertThat(signIn(one.admin(), Map.of("user", user, "password", PASSWORD, "course", two.id()))
                        .text("/course"))
                .isEqualTo(two.id());
    }

    @Test
    void aNewPasswordNeedsTheOldOrALinkAndEndsOtherSessions(RunningService service) {
        Client student = service.newCourse().enrol("student");
        Client first = choosePassword(service.admin(), "users/" + student.user(), PASSWORD);

        first.put("session/password", Map.of("password", "something else")).expect(403, "current");
        first.put("session/password", Map.of("current", PASSWORD, "password", "short"))
                .expect(400, "password");
        Client second = choosePassword(service.admin(), "users/" + student.user(), "a password after a reset");

        first.get("me").expect(401);
        signIn(student, Map.of("user", student.user(), "password", PASSWORD)).expect(403);
        second.delete("session").expect(204);
        second.get("me").expect(401);
    }

    @Test
    void aCookieAloneChangesNothing(RunningService service) {
        TestCourse course = service.newCourse();
        Client browser = choosePassword(
                service.admin(), "users/" + course.enrol("student").user(), PASSWORD);

        course.submit(browser.with("X-CSRF-Token", "a guess"), TestCourse.RIGHT).expect(401);
        course.submit(browser.anonymous().with("Cookie", browser.headers().get("Cookie")), TestCourse.RIGHT)
                .expect(401);
        assertThat(browser.get(course.attempts()).items("id")).isEmpty();
        course.submit(browser, TestCourse.RIGHT).expect(201);
        browser.anonymous()
                .post("session", Map.of("user", "x", "password", PASSWORD))
                .expect(400, "X-CSRF-Token");
    }

    @Test
    void guessesAreLimited(RunningService service) {
        String user = service.newCourse().enrol("student").user();
        List<Response> guesses = ConcurrentRequests.send(
                14, i -> signIn(service.admin(), Map.of("user", user, "password", "guess " + i)));

        assertThat(guesses).filteredOn(guess -> guess.status() == 403).hasSizeBetween(10, 12);
        assertThat(guesses)
                .filteredOn(guess -> guess.status() == 429)
                .isNotEmpty()
                .allSatisfy(guess -> assertThat(guess.header("Retry-After")).matches("[0-9]+"));
    }
}
