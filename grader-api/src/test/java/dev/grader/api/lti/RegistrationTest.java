package dev.grader.api.lti;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Response;
import dev.grader.api.RunningService;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Dynamic Registration where the configuration is not on the school's own host, as with hosted Canvas. */
@ExtendWith(RunningService.Extension.class)
class RegistrationTest {
    private static Response register(RunningService service, TestLms lms, String invited, String configuration) {
        String invitation = service.admin()
                .post("lti/invitations", Map.of("name", lms.name, "lms", invited))
                .expect(201)
                .text("/url");
        return service.admin()
                .anonymous()
                .get(invitation.replace(service.url(), "") + "&registration_token=once&openid_configuration="
                        + configuration);
    }

    @Test
    void canvasRegistersOnlyForTheInvitedSchoolAndStaysOutOfCourseMenus(RunningService service) throws IOException {
        try (var lms = new TestLms(TestLms.Mode.CANVAS, service.url())) {
            String sso = "https://sso.lms.invalid";
            lms.fixedReplies.put(
                    "/config",
                    TestLms.Reply.of(Map.of(
                            "issuer",
                            lms.issuer(),
                            "authorization_endpoint",
                            sso + "/auth",
                            "token_endpoint",
                            sso + "/token",
                            "jwks_uri",
                            sso + "/jwks",
                            "registration_endpoint",
                            lms.url() + "/register")));
            for (String wrong : List.of("https://other-school.invalid", lms.configuration())) {
                assertThat(LaunchClient.step(register(service, lms, wrong, lms.configuration()))
                                .get("message")
                                .asString())
                        .contains(lms.url(), "make an invitation for that address");
            }
            assertThat(lms.requests).doesNotContain("/register");

            register(service, lms, lms.url(), lms.configuration()).expect(200);

            JsonNode menuItem = lms.registration.findValue("messages").get(1);
            assertThat(menuItem.at("/placements/0").asString()).isEqualTo("course_navigation");
            assertThat(menuItem.get("https://canvas.instructure.com/lti/course_navigation/default_enabled")
                            .asBoolean())
                    .isFalse();
            assertThat(service.admin()
                            .get("lti/platforms")
                            .json()
                            .get("items")
                            .valueStream()
                            .filter(platform -> platform.get("name").asString().equals(lms.name))
                            .map(platform -> platform.at("/serviceOrigins/0").asString()))
                    .containsExactly(lms.url());
        }
    }

    @Test
    void aConfigurationThatIsNeitherTheSchoolsNorTheIssuersIsRefused(RunningService service) throws IOException {
        try (var lms = new TestLms(TestLms.Mode.MOODLE, service.url())) {
            String elsewhere = lms.configuration().replace("localhost", "127.0.0.1");
            assertThat(register(service, lms, lms.url(), elsewhere).status()).isEqualTo(403);
            assertThat(lms.requests).doesNotContain("/register");
        }
    }
}
