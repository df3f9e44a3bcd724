package dev.grader.api.infrastructure.http;

import jakarta.servlet.http.HttpServletRequest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Idempotency-Key header, with which a client can safely retry a request. */
public final class IdempotencyKey {
    public static final String HEADER = "Idempotency-Key";
    public static final String REPLAYED = "Idempotent-Replayed";

    private static final Pattern PATTERN = Pattern.compile("[ -~]{1,255}");

    private IdempotencyKey() {}

    public static @Nullable String of(HttpServletRequest request) {
        String key = request.getHeader(HEADER);
        if (key != null && !PATTERN.matcher(key).matches()) {
            throw ProblemException.badField(HEADER, "must be 1 to 255 printable ASCII characters");
        }
        return key;
    }

    /** Returns the 422 for a key that was used before with a different body. */
    public static ProblemException reused(String body, String first) {
        return ProblemException.unprocessable("This " + HEADER + " was used for another " + body + ", " + first
                        + ". A new " + body + " needs a new key.")
                .withField(HEADER);
    }
}
