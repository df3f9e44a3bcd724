package dev.grader.api.lti.platform;

import dev.grader.api.infrastructure.http.Texts;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads what an LMS's error response says: its reason, and how long it wants to be left alone. */
final class LmsErrorResponse {
    /** The pause for an LMS that is throttling us and does not say for how long. */
    private static final Duration MIN_PAUSE = Duration.ofSeconds(1);

    private static final Duration MAX_PAUSE = Duration.ofDays(1);

    /** The properties in which LMSs and OAuth put an error's text, the most telling first. */
    private static final List<String> MESSAGE_KEYS =
            List.of("message", "Message", "reason", "detail", "error_description", "error", "errors");

    private LmsErrorResponse() {}

    static LmsException toException(int status, String body, @Nullable String retryAfter, Instant now) {
        boolean throttled =
                status == 429 || (status == 403 && body.toLowerCase(Locale.ROOT).contains("rate limit"));
        Duration asked = retryAfter == null ? Duration.ZERO : parseRetryAfter(retryAfter.strip(), now);
        Duration pause = Collections.max(List.of(asked, throttled ? MIN_PAUSE : Duration.ZERO));
        return new LmsException(
                "The LMS answered " + status + ".",
                status,
                Texts.truncate(reason(body).replaceAll("\\s+", " ").strip(), 300),
                Collections.min(List.of(pause, MAX_PAUSE)));
    }

    /** The header holds either seconds or a date. */
    private static Duration parseRetryAfter(String value, Instant now) {
        if (value.matches("[0-9]{1,18}")) {
            return Duration.ofSeconds(Long.parseLong(value));
        }
        try {
            return Duration.between(
                    now,
                    ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                            .toInstant());
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    /** Returns the body's words for a person. An HTML page or JSON without a message, such as {@code []}, has none. */
    private static String reason(String body) {
        try {
            JsonNode json = JsonMapper.shared().readTree(body);
            return MESSAGE_KEYS.stream()
                    .flatMap(key -> json.findValues(key).stream())
                    .map(value -> value.isArray() ? value.path(0) : value)
                    .filter(JsonNode::isString)
                    .findFirst()
                    .orElse(json)
                    .stringValue("");
        } catch (JacksonException notJson) {
            return body.stripLeading().matches("(?s)[<{\\[].*") ? "" : body;
        }
    }
}
