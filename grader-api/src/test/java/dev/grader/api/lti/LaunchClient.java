package dev.grader.api.lti;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.TestCourse;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Performs LTI launches over HTTP, as a browser would. */
record LaunchClient(TestLms lms, Client anyone) {
    /** A login that the LMS is about to answer. */
    record Login(String state, String cookie, ObjectNode claims) {}

    /** A user whose launch succeeded, and the path that it led to. */
    record LaunchedUser(Client client, String path) {
        TestCourse course() {
            return new TestCourse(client, path.split("/")[2]);
        }
    }

    Login login(ObjectNode claims) {
        Response redirect = anyone.get(lms.login(claims, false)).expect(302);
        Map<String, String> request =
                TestLms.parameters(URI.create(redirect.header("Location")).getRawQuery());
        return new Login(request.get("state"), redirect.header("Set-Cookie").split(";")[0], lms.authorize(request));
    }

    Response post(Login login, String idToken) {
        return anyone.with("Cookie", login.cookie())
                .with("Content-Type", "application/x-www-form-urlencoded")
                .post("/lti/launch", "state=" + login.state() + "&id_token=" + idToken);
    }

    Response launch(ObjectNode claims) {
        Login login = login(claims);
        return post(login, lms.sign(login.claims()));
    }

    /** Returns the instructions that a launch page gives its script. */
    static JsonNode step(Response page) {
        assertThat(page.header("Content-Type")).startsWith("text/html");
        return JsonMapper.shared()
                .readTree(HtmlUtils.htmlUnescape(page.body().replaceFirst("(?s).*data-launch=\"([^\"]*)\".*", "$1")));
    }

    LaunchedUser enter(ObjectNode claims) {
        JsonNode step = step(launch(claims).expect(200));
        Client client = anyone.as("", step.get("token").asString());
        return new LaunchedUser(
                client.as(client.get("me").text("/user"), step.get("token").asString()),
                step.get("path").asString());
    }

    /**
     * Sets up a course: the instructor's first launch, an exercise in the assignment {@code week}, and a link to the
     * choice.
     */
    TestCourse setUp(String context, Map<String, List<String>> choice) throws Exception {
        LaunchedUser instructor = enter(lms.launch(context, "teacher", TestLms.INSTRUCTOR, -1));
        TestCourse course = instructor.course();
        instructor.client().put(course.exercise(), TestCourse.EXERCISE).expect(201);
        course.assign(Map.of()).expect(201);
        lms.accept(instructor
                .client()
                .post(instructor.path().substring(1).replace("/choose/", "/lms/deep-links/"), choice)
                .expect(200)
                .text("/jwt"));
        return course;
    }
}
