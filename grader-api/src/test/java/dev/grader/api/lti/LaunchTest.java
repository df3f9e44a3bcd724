package dev.grader.api.lti;

import static dev.grader.api.lti.TestLms.INSTRUCTOR;
import static dev.grader.api.lti.TestLms.LEARNER;
import static dev.grader.api.lti.TestLms.LTI;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.PlainObject;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.RSAKey;
import dev.grader.api.Client;
import dev.grader.api.ConcurrentRequests;
import dev.grader.api.Eventually;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@ExtendWith(RunningService.Extension.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LaunchTest {
    private RunningService service;
    private TestLms lms;
    private LaunchClient visitor;
    private TestCourse course;

    @BeforeAll
    void register(RunningService running) throws Exception {
        service = running;
        lms = new TestLms(TestLms.Mode.CANVAS, service.url());
        service.admin().put("lti/platforms/" + lms.name, lms.settings()).expect(201);
        visitor = new LaunchClient(lms, service.admin().anonymous());
        course = visitor.setUp("c1", Map.of("exercises", List.of("division")));
    }

    @AfterAll
    void stop() {
        lms.close();
    }

    private ObjectNode student(String user) {
        return lms.launch("c1", user, LEARNER, 0);
    }

    private void assertRefused(Supplier<Response> launch, String cause) {
        Supplier<Integer> sessions = () -> service.jdbc()
                .sql("SELECT count(*) FROM token WHERE course_id = ?")
                .param(course.id())
                .query(Integer.class)
                .single();
        int before = sessions.get();
        Response page = launch.get();
        assertThat(page.status()).isGreaterThanOrEqualTo(400);
        assertThat(LaunchClient.step(page).get("message").asString()).contains(cause);
        assertThat(HtmlUtils.htmlUnescape(page.body().substring(page.body().indexOf("<p>"))))
                .contains(cause);
        assertThat(page.body()).doesNotContain("grader_", "<b>");
        assertThat(sessions.get()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iss              | "https://other.example"       | issuer
            aud              | "another client"              | audience
            aud              | ["OURS", "another client"]    | audience
            aud              | []                            | audience
            azp              | "another client"              | authorized party
            exp              | 1700000000                    | expired
            exp              | null                          | expired
            iat              | 4000000000                    | time of issue
            nonce            | "another"                     | nonce
            nonce            | null                          | nonce
            sub              | null                          | anonymous
            sub              | "a\\u0000b"                   | anonymous
            +version         | "1.1"                         | version
            +message_type    | "LtiSubmissionReviewRequest"  | message type
            +deployment_id   | "<b>8"                        | is not registered
            +target_link_uri | "https://other.example"       | target
            +context         | null                          | outside any course
            +context         | {"id": "unseen"}              | not set up yet
            +resource_link   | {}                            | resource link
            +roles           | []                            | no role
            +roles           | ["http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"] | no role
            +custom          | {"exercise": "gone"}          | does not have
            """)
    void aWrongClaimIsAPageThatNamesItAndLetsNobodyIn(String claim, String value, String cause) {
        LaunchClient.Login login = visitor.login(student("s1"));
        login.claims().set(claim.replace("+", LTI), JsonMapper.shared().readTree(value.replace("OURS", lms.clientId)));
        assertRefused(() -> visitor.post(login, lms.sign(login.claims())), cause);
    }

    @Test
    void onlyThePlatformsOwnSignatureCounts() throws Exception {
        LaunchClient.Login login = visitor.login(student("s1"));
        RSAKey stranger = TestLms.newKey();
        var symmetric = new JWSObject(
                new JWSHeader.Builder(JWSAlgorithm.HS256)
                        .keyID(lms.key.getKeyID())
                        .build(),
                new Payload(login.claims().toString()));
        symmetric.sign(new MACSigner(lms.key.toRSAPublicKey().getEncoded()));

        assertRefused(
                () -> visitor.post(
                        login, new PlainObject(new Payload(login.claims().toString())).serialize()),
                "no signed");
        assertRefused(() -> visitor.post(login, symmetric.serialize()), "HS256");
        assertRefused(() -> visitor.post(login, TestLms.sign(login.claims(), stranger)), "does not publish");
        assertRefused(
                () -> visitor.post(
                        login,
                        TestLms.sign(
                                login.claims(),
                                new RSAKey.Builder(stranger)
                                        .keyID(lms.key.getKeyID())
                                        .build())),
                "signature");
    }

    @Test
    void aLaunchWorksOnceAndInTheBrowserThatBeganIt() {
        LaunchClient.Login login = visitor.login(student("s1"));
        LaunchClient.Login other = visitor.login(student("s1"));
        String token = lms.sign(login.claims());

        assertRefused(
                () -> visitor.post(new LaunchClient.Login(login.state(), other.cookie(), null), token), "browser");
        assertRefused(
                () -> visitor.post(new LaunchClient.Login(login.state(), login.cookie() + "x", null), token),
                "browser");
        assertRefused(() -> visitor.post(other, token), "nonce");
        assertThat(ConcurrentRequests.send(5, i -> visitor.post(login, token)))
                .extracting(Response::status)
                .containsOnly(200, 403)
                .containsOnlyOnce(200);
    }

    @Test
    void aLoginNeedsARegistrationAndOurOwnTarget() {
        String login = lms.login(student("s1"), false);
        assertRefused(() -> visitor.anyone().get(login.replace(lms.clientId, "other")), "No LMS is registered");
        assertRefused(() -> visitor.anyone().get(login.replace("127.0.0.1", "other.example")), "target_link_uri");
        assertRefused(() -> visitor.anyone().get("/lti/login"), "'iss' is missing");
    }

    @Test
    void keysAreKeptUntilAnUnknownOneIsNamed() {
        visitor.enter(student("s1"));
        int fetches = lms.keyFetches.get();
        visitor.enter(student("s1"));
        assertThat(lms.keyFetches).hasValue(fetches);

        lms.key = TestLms.newKey();
        visitor.enter(student("s1"));
        assertThat(lms.keyFetches).hasValue(fetches + 1);
    }

    @Test
    void rightsComeFromCourseRolesAndOpenOneCourse() {
        ObjectNode learner = student("s2");
        learner.withArrayProperty(LTI + "roles")
                .add("http://purl.imsglobal.org/vocab/lis/v2/institution/person#Administrator")
                .add("http://purl.imsglobal.org/vocab/lis/v2/system/person#SysAdmin");
        ObjectNode assistant = lms.launch("c1", "ta", INSTRUCTOR, 0);
        assistant
                .withArrayProperty(LTI + "roles")
                .add("http://purl.imsglobal.org/vocab/lis/v2/membership/Instructor#TeachingAssistant");
        visitor.enter(lms.launch("their-own", "s2", INSTRUCTOR, -1));

        LaunchClient.LaunchedUser guest = visitor.enter(learner);
        assertThat(guest.path()).isEqualTo("/" + course.exercise());
        assertThat(guest.client().get("courses").items("role")).containsExactly("student");
        assertThat(visitor.enter(assistant).client().get(course.path()).text("/role"))
                .isEqualTo("assistant");
        assertRefused(() -> visitor.launch(lms.launch("c1", "s2", LEARNER, -1)), "Only an instructor");
    }

    @Test
    void aStudentNumberJoinsARosterRowAndANameOrAnAddressDoesNot() {
        course.admin()
                .post(
                        course.path() + "/roster",
                        "user,name,email,student number\nnumbered,,,555\nnamesake,Name of s4,s4@lms.example,556\n")
                .expect(200);
        ObjectNode numbered = student("s3");
        numbered.putObject(LTI + "lis").put("person_sourcedid", "555");
        assertThat(visitor.enter(numbered).client().user()).isEqualTo("numbered");
        assertThat(visitor.enter(numbered.put("sub", "an impostor")).client().user())
                .startsWith("lti-");

        Client launched = visitor.enter(student("s4")).client();
        assertThat(launched.user()).startsWith("lti-");
        course.submit(launched, TestCourse.WRONG).expect(201);
        String waiting = course.admin()
                .get(course.path() + "/unlinked")
                .json()
                .get("items")
                .valueStream()
                .filter(one -> one.get("account").asString().equals(launched.user()))
                .findFirst()
                .orElseThrow()
                .get("id")
                .asString();
        course.admin()
                .post(course.path() + "/unlinked/" + waiting + "/link", Map.of("user", "numbered"))
                .expect(409, "user");
        course.admin()
                .post(course.path() + "/unlinked/" + waiting + "/link", Map.of("user", "namesake"))
                .expect(200);

        assertThat(course.points("namesake")).isEqualTo("8");
        assertThat(course.admin().get(course.path() + "/gradebook").body()).doesNotContain(launched.user());
        assertThat(visitor.enter(student("s4")).client().user()).isEqualTo("namesake");
        Eventually.isTrue(() -> lms.gradebook.grade("c1-0", "s4").equals("8/10"));
    }

    @Test
    void aCopiedCourseGetsTheExercisesAndNotThePeople() {
        course.submit(visitor.enter(student("s5")).client(), TestCourse.RIGHT);
        course.admin()
                .put(
                        course.path() + "/exercises/secret",
                        TestCourse.EXERCISE.replace("division", "secret") + "released: false\n");

        course.admin()
                .put(
                        course.path() + "/assignments/exam",
                        Map.of("exercises", List.of("secret"), "opens", TestCourse.inHours(-1)))
                .expect(201);
        TestCourse copy =
                visitor.enter(lms.launch("c2", "teacher", INSTRUCTOR, 0)).course();

        assertThat(copy.admin().get(copy.path() + "/exercises").items("id")).containsExactly("division", "secret");
        assertThat(copy.admin().get(copy.path() + "/assignments/exam").text("/opens"))
                .startsWith("2999");
        assertThat(copy.admin().get(copy.attempts()).items("id")).isEmpty();
        copy.submit(visitor.enter(lms.launch("c2", "s5", LEARNER, 0)).client(), TestCourse.WRONG)
                .expect(201);
        Eventually.isTrue(() -> lms.gradebook.grade("c2-0", "s5").equals("8/10")
                && lms.gradebook.grade("c1-0", "s5").equals("10/10"));
        for (String outsider : List.of("s5", "a stranger")) {
            LaunchClient.LaunchedUser guest = visitor.enter(lms.launch("sandbox", outsider, INSTRUCTOR, 0));
            assertThat(guest.path()).endsWith("?missing=exercise%20division");
            assertThat(guest.client()
                            .get(guest.path().substring(1).replaceFirst("\\?.*", "/exercises"))
                            .items("id"))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"/huge, larger than 8 MiB", "/moved, answered 302"})
    void aKeySetThatIsTooLargeOrElsewhereIsNotTaken(String path, String cause) {
        Map<String, Object> settings = lms.settings();
        settings.put("jwksUrl", lms.url() + path);
        service.admin().put("lti/platforms/" + lms.name, settings).expect(200);
        try {
            assertRefused(() -> visitor.launch(student("s1")), cause);
        } finally {
            service.admin().put("lti/platforms/" + lms.name, lms.settings());
        }
    }

    @Test
    void aRegistrationIsHttpsAndOnePerIssuerAndClient() {
        service.admin().put("lti/platforms/again", lms.settings()).expect(409, "clientId");
        Map<String, Object> plain = lms.settings();
        plain.put("tokenUrl", "http://lms.example/token");
        service.admin().put("lti/platforms/plain", plain).expect(400, "tokenUrl");
        service.admin().delete("lti/platforms/" + lms.name).expect(409);
    }

    @Test
    void aWorksheetAfterLaunchesWarnsAndItsEqualAddressesAreLinkedAtOnce() {
        TestCourse later =
                visitor.enter(lms.launch("worksheet", "teacher", INSTRUCTOR, 0)).course();
        for (String subject : List.of("w1", "w2", "w3")) {
            visitor.enter(lms.launch("worksheet", subject, LEARNER, 0));
        }
        visitor.enter(lms.launch("worksheet", "w4", LEARNER, 0).put("email", "w3@lms.example"));

        Response imported = later.admin().post(later.path() + "/roster", """
                Identifier,Full name,Email address
                Participant 1,Name of w1,W1@lms.example
                Participant 2,Name of w2,w2@lms.example
                Participant 3,Name of w3,w3@lms.example
                """);

        assertThat(imported.expect(200).text("/warnings/0")).contains("twice", "Link all equal addresses");
        String matches = later.path() + "/address-matches";
        assertThat(later.admin().get(matches).items("user")).containsExactly("w1@lms.example", "w2@lms.example");
        assertThat(later.admin().post(matches + "/link", "").expect(200).text("/linked"))
                .isEqualTo("2");
        assertThat(visitor.enter(lms.launch("worksheet", "w1", LEARNER, 0))
                        .client()
                        .user())
                .isEqualTo("w1@lms.example");
        assertThat(later.admin().get(later.path() + "/unlinked").items("name"))
                .containsExactlyInAnyOrder("Name of w3", "Name of w4");
    }

    @Test
    void aRosterAfterALaunchAsksForALink() throws Exception {
        TestCourse later = visitor.enter(lms.launch("roster-later", "teacher", INSTRUCTOR, 0))
                .course();
        String launched = visitor.enter(lms.launch("roster-later", "amy", LEARNER, 0))
                .client()
                .user();
        assertThat(later.admin().get(later.path() + "/unlinked").items("id")).isEmpty();

        later.admin().post(later.path() + "/roster", "login\namy\n").expect(200);

        Response waiting = later.admin().get(later.path() + "/unlinked");
        assertThat(waiting.items("account")).containsExactly(launched);
        later.admin()
                .post(later.path() + "/unlinked/" + waiting.text("/items/0/id") + "/link", Map.of("user", "amy"))
                .expect(200);
        assertThat(visitor.enter(lms.launch("roster-later", "amy", LEARNER, 0))
                        .client()
                        .user())
                .isEqualTo("amy");
    }

    @Test
    void behindTlsTheLoginsCookieMayComeFromAnotherSite() {
        Response login = visitor.anyone()
                .with("X-Forwarded-Proto", "https")
                .with("X-Forwarded-Host", "grader.example")
                .get(lms.login(student("s1"), false)
                        .replaceFirst("target_link_uri=[^&]*", "target_link_uri=https://grader.example/lti/launch"))
                .expect(302);

        assertThat(login.header("Set-Cookie")).contains("Secure", "HttpOnly", "SameSite=None", "Partitioned");
        assertThat(login.header("Location")).contains("redirect_uri=https%3A%2F%2Fgrader.example%2Flti%2Flaunch");
    }
}
