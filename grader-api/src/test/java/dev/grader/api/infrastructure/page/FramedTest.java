package dev.grader.api.infrastructure.page;

import dev.grader.api.Eventually;
import dev.grader.api.RunningService;
import dev.grader.api.lti.TestLms;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.node.ObjectNode;

/** The whole way through an LMS, in a frame of another site, in a browser that blocks third-party cookies. */
@ExtendWith(RunningService.Extension.class)
class FramedTest {
    @ParameterizedTest
    @EnumSource
    void fromDeepLinkToPassback(TestLms.Mode mode, RunningService service) throws IOException {
        try (var browser = new Browser();
                var lms = new TestLms(mode, service.url())) {
            String invitation = service.admin()
                    .post("lti/invitations", Map.of("name", lms.name, "lms", lms.url()))
                    .text("/url");
            browser.driver.get(invitation + "&registration_token=once&openid_configuration=" + lms.url() + "/config");
            browser.see("The grader is registered");

            launch(browser, lms, lms.launch("c", "teacher", TestLms.INSTRUCTOR, -1));
            browser.click("Import the bundled course");
            browser.clickAt("//input[@value='exercise 06-spot-the-slip']");
            if (mode == TestLms.Mode.MOODLE) {
                browser.inspect("choose");
            }
            browser.click("Add to the LMS");
            browser.see("Added.");

            launch(browser, lms, lms.launch("c", "student", TestLms.LEARNER, 0));
            browser.see("Attempts left");
            browser.driver.executeScript("location.reload()");
            browser.clickAt("//button[normalize-space(sup)='3']");
            browser.click("Hand in");
            browser.see("Right: 2 / 2");
            Eventually.isTrue(() -> lms.gradebook.grade("c-0", "student").equals("2/2"));

            launch(browser, lms, lms.launch("c", "teacher", TestLms.INSTRUCTOR, 0));
            browser.click("LMS");
            browser.see("The LMS has 2 of 2");
            if (mode == TestLms.Mode.MOODLE) {
                browser.inspect("lms-states");
            }
            launch(browser, lms, lms.launch("c", "parent", "Mentor", 0));
            browser.see("gives you no role");
        }
    }

    /** Canvas's page keeps the login's secret, so the launch stays in the frame. Moodle's cannot, so it needs a window. */
    private static void launch(Browser browser, TestLms lms, ObjectNode claims) {
        Set<String> windows = browser.driver.getWindowHandles();
        browser.driver.get(lms.page(claims));
        browser.driver.switchTo().frame(0);
        if (lms.mode == TestLms.Mode.MOODLE) {
            browser.click("Open the grader");
            browser.driver
                    .switchTo()
                    .window(Eventually.get(
                                    () -> browser.driver.getWindowHandles().stream()
                                            .filter(handle -> !windows.contains(handle))
                                            .findFirst(),
                                    Optional::isPresent)
                            .orElseThrow());
        }
    }
}
