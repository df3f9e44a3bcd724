package dev.grader.api.auth.access;

import static dev.grader.api.TestCourse.EXERCISE;
import static dev.grader.api.TestCourse.RIGHT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(RunningService.Extension.class)
class TokenTest {
    @Test
    void onlyADigestIsStored(RunningService service) {
        Response issued = service.admin()
                .post("users/admin/tokens", Map.of("name", "laptop"))
                .expect(201);
        String token = issued.text("/token");

        String row = service.jdbc()
                .sql("SELECT token::text FROM token WHERE digest = sha256(?)")
                .param(token.getBytes(UTF_8))
                .query(String.class)
                .single();
        assertThat(row).contains(issued.text("/id"), "laptop").doesNotContain(token.substring(7));
    }

    @Test
    void anUnknownTokenOpensOnlyTheHealthCheck(RunningService service) {
        Client stranger = service.admin().as("stranger", "guess");

        assertThat(stranger.get("me").expect(401).header("WWW-Authenticate")).isEqualTo("Bearer");
        assertThat(stranger.anonymous().get("/actuator/health").expect(200).text("/status"))
                .isEqualTo("UP");
        stranger.anonymous().get("/actuator").expect(401);
    }

    @Test
    void enrollingTheAdministratorGivesNoControlOfTheirAccount(RunningService service) {
        TestCourse course = service.newCourse();
        TestCourse other = service.newCourse();
        Client instructor = course.enrol("instructor");
        instructor
                .put(course.path() + "/members/admin", Map.of("role", "student"))
                .expect(201);
        instructor.post("users/admin/tokens", "").expect(403);

        Client limited = course.limitedToken(instructor, "admin");
        Client renewed = limited.as(
                "admin", limited.post("users/admin/tokens", "").expect(201).text("/token"));

        for (Client caller : List.of(limited, renewed)) {
            assertThat(caller.get("me").text("/administrator")).isEqualTo("false");
            caller.get(course.exercise()).expect(200);
            caller.put(course.exercise(), EXERCISE).expect(403);
            caller.get(other.path()).expect(404);
            caller.put("courses/brand-new", Map.of("title", "Mine")).expect(403);
            caller.post("users/" + instructor.user() + "/tokens", "").expect(403);
        }
    }

    @Test
    void aCourseTokenCarriesNoRoleFromElsewhere(RunningService service) {
        Client staffElsewhere = service.newCourse().enrol("instructor");
        TestCourse course = service.newCourse();
        service.admin().put(course.path() + "/members/" + staffElsewhere.user(), Map.of("role", "student"));
        Client limited = course.limitedToken(service.admin(), staffElsewhere.user());

        limited.post("check", Map.of("system", "calc", "submission", RIGHT)).expect(403);
        assertThat(limited.get("me").json().required("courses")).hasSize(1);
    }

    @Test
    void aTokenNeedsItsUser(RunningService service) {
        service.admin().post("users/never-enrolled/tokens", "").expect(404);
        service.admin()
                .post(service.newCourse().path() + "/members/admin/tokens", "")
                .expect(404);
    }

    @Test
    void aTokenIsListedExpiredAndRevoked(RunningService service) {
        Client student = service.newCourse().enrol("student");
        String path = "users/" + student.user() + "/tokens";
        Response expiring = student.post(path, Map.of("name", "old", "expires", TestCourse.inHours(1)))
                .expect(201);
        Response revoked = student.post(path, Map.of("name", "lost")).expect(201);
        Client old = student.as(student.user(), expiring.text("/token"));
        Client lost = student.as(student.user(), revoked.text("/token"));

        assertThat(student.get(path).items("id")).hasSize(3).contains(expiring.text("/id"), revoked.text("/id"));
        assertThat(student.get(path).body()).doesNotContain("grader_");
        assertThat(old.post(path, Map.of("expires", TestCourse.inHours(99))).text("/expires"))
                .isEqualTo(expiring.text("/expires"));
        assertThat(old.send("PATCH", "tokens/" + expiring.text("/id"), Map.of("expires", TestCourse.inHours(99)))
                        .text("/expires"))
                .isEqualTo(expiring.text("/expires"));

        student.send("PATCH", "tokens/" + expiring.text("/id"), Map.of("expires", TestCourse.inHours(-1)))
                .expect(200);
        lost.get("me").expect(200);
        student.delete("tokens/" + revoked.text("/id")).expect(204);
        old.get("me").expect(401);
        lost.get("me").expect(401);
        student.post(path, Map.of("expires", "tomorrow")).expect(400, "expires");
    }

    @Test
    void aCourseTokenNeitherSeesNorEndsWiderOnes(RunningService service) {
        TestCourse course = service.newCourse();
        Client student = course.enrol("student");
        String path = "users/" + student.user() + "/tokens";
        String wide = student.get(path).items("id").get(0);
        Client limited = student.as(
                student.user(),
                student.post(path, Map.of("course", course.id())).expect(201).text("/token"));

        assertThat(limited.get(path).items("course")).containsExactly(course.id());
        limited.delete("tokens/" + wide).expect(404);
        course.enrol("instructor").delete("tokens/" + wide).expect(404);
        limited.post(path, Map.of("course", service.newCourse().id())).expect(404);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFormerInstructorLosesWhatTheyIssuedForOthers(boolean removed, RunningService service) {
        TestCourse own = service.newCourse();
        Client leaver = own.enrol("instructor");
        Client colleague = own.enrol("instructor");
        String student = own.enrol("student").user();
        Client borrowed = own.limitedToken(leaver, colleague.user());
        Client madeWithIt = own.limitedToken(borrowed, colleague.user());
        String link = leaver.post(own.path() + "/members/" + student + "/invitations", "")
                .text("/link");
        borrowed.put(own.exercise() + "/overrides/" + student, Map.of("points", 1, "comment", "Oral exam"))
                .expect(200);
        assertThat(colleague.get(own.path() + "/grade-changes").text("/items/0/tokenIssuedBy"))
                .isEqualTo(leaver.user());

        String member = own.path() + "/members/" + leaver.user();
        assertThat((removed ? colleague.delete(member) : colleague.put(member, Map.of("role", "assistant"))).status())
                .isLessThan(300);

        borrowed.get(own.path()).expect(401);
        madeWithIt.get(own.path()).expect(401);
        leaver.anonymous()
                .with("X-CSRF-Token", "any")
                .post("session", Map.of("invitation", link.split("#")[1]))
                .expect(403);
        colleague.get(own.path()).expect(200);
    }
}
