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
import org.junit.jupiter.params.provider.CsvSource;

/** The whole way through an LMS, in a frame of another site, in a browser that blocks third-party cookies. */
@ExtendWith(RunningService.Extension.class)
class FramedTest {
    @ParameterizedTest
    @CsvSource({"MOODLE, false", "MOODLE, true", "CANVAS, true"})
    void fromDeepLinkToPassback(TestLms.Mode mode, boolean noCookies, RunningService service) throws IOException {
        // Without even a partitioned cookie, Canvas's page keeps the login's secret. Moodle's cannot, so it needs a
        // window.
        boolean inWindow = noCookies && mode == TestLms.Mode.MOODLE;
        try (var browser = new Browser(noCookies);
                var lms = new TestLms(mode, service.url())) {
            String invitation = service.admin()
                    .post("lti/invitations", Map.of("name", lms.name, "lms", lms.url()))
                    .text("/url");
            browser.driver.get(invitation + "&registration_token=once&openid_configuration=" + lms.configuration());
            browser.see("The grader is registered");

            String lmsWindow = browser.driver.getWindowHandle();
            launch(browser, lms.page(lms.launch("c", "teacher", TestLms.INSTRUCTOR, -1)), inWindow);
            browser.click("Import the bundled course");
            browser.clickAt("//input[@value='exercise 06-spot-the-slip']");
            if (inWindow) {
                browser.inspect("choose");
            }
            browser.click("Add to the LMS");
            browser.driver.switchTo().window(lmsWindow);
            browser.see("The form has the choice.");

            launch(browser, lms.page(lms.launch("c", "student", TestLms.LEARNER, 0)), inWindow);
            browser.see("Attempts left");
            browser.driver.executeScript("location.reload()");
            browser.clickAt("//button[normalize-space(sup)='3']");
            browser.click("Hand in");
            browser.see("Right: 2 / 2");
            Eventually.isTrue(() -> lms.gradebook.grade("c-0", "student").equals("2/2"));

            launch(browser, lms.page(lms.launch("c", "teacher", TestLms.INSTRUCTOR, 0)), inWindow);
            browser.click("LMS");
            browser.see("The LMS accepted 2 of 2");
            browser.click("Compare with the LMS");
            browser.see("The LMS has every grade as it is here.");
            if (inWindow) {
                browser.inspect("lms-states");
            }
            browser.click("Remove");
            browser.see("Are you sure?");
            browser.click("Remove");
            Eventually.isTrue(() -> !browser.text().contains("Send all again"));
            launch(browser, lms.page(lms.launch("c", "parent", "Mentor", 0)), inWindow);
            browser.see("gives you no role");
        }
    }

    private static void launch(Browser browser, String page, boolean inWindow) {
        Set<String> windows = browser.driver.getWindowHandles();
        browser.driver.get(page);
        browser.driver.switchTo().frame(0);
        if (inWindow) {
            browser.click("Open the grader");
            browser.see("reload this page");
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
