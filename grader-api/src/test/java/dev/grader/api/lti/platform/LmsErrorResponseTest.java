package dev.grader.api.lti.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LmsErrorResponseTest {
    private static final Instant NOW = Instant.parse("2026-10-09T12:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            429 | 60                            | 60
            503 | Fri, 09 Oct 2026 12:02:00 GMT | 120
            503 | Fri, 09 Oct 2026 11:00:00 GMT | 0
            429 | 999999999999                  | 86400
            429 | soon                          | 1
            429 |                               | 1
            503 |                               | 0
            """)
    void retryAfterIsSecondsOrADate(int status, String header, long seconds) {
        assertThat(LmsErrorResponse.toException(status, "", header, NOW).retryAfter())
                .hasSeconds(seconds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            []                                                   | ''
            ''                                                   | ''
            <html><h1>Bad gateway</h1></html>                    | ''
            {"status": 404, "reason": "No item"}                 | No item
            {"errors": {"type": "x", "message": "Not a student"}} | Not a student
            {"errors": ["Unpublished"]}                          | Unpublished
            403 Forbidden (Rate Limit Exceeded)                  | 403 Forbidden (Rate Limit Exceeded)
            """)
    void onlyWordsForAPersonAreQuoted(String body, String reason) {
        assertThat(LmsErrorResponse.toException(400, body, null, NOW).reason()).isEqualTo(reason);
    }
}
