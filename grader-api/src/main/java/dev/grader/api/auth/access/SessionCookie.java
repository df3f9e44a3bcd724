package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.crypto.Secrets;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/**
 * The cookie that holds a browser's session, and the CSRF token that must accompany it in requests that change data.
 */
public final class SessionCookie {
    /** Another site cannot make a browser send this header, nor read its value. */
    public static final String CSRF_HEADER = "X-CSRF-Token";

    private static final String NAME = "grader_session";

    private SessionCookie() {}

    public static Optional<String> secret(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, NAME)).map(Cookie::getValue);
    }

    public static String csrfToken(String secret) {
        return Secrets.derive("csrf", secret);
    }

    /** Returns the value of a Set-Cookie header. A lifetime of zero deletes the cookie. */
    public static String header(String secret, Duration lifetime, boolean secure) {
        return ResponseCookie.from(NAME, secret)
                .path("/")
                .httpOnly(true)
                .secure(secure)
                .sameSite("Lax")
                .maxAge(lifetime)
                .build()
                .toString();
    }
}
