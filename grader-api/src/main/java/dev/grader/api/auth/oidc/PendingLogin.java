package dev.grader.api.auth.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.infrastructure.crypto.Secrets;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.WebUtils;

/**
 * A login that has gone to the provider. The browser keeps it in a cookie, so any instance can finish it. The state, the
 * nonce and the PKCE verifier are all derived from its secret, and so work only in the browser that began it.
 *
 * @param next the path of ours to open afterwards
 */
record PendingLogin(String secret, String next) {
    static final Duration LIFETIME = Duration.ofMinutes(15);

    /** A path on our own host. Browsers read a second slash or a backslash as the start of another host. */
    private static final Pattern LOCAL_PATH = Pattern.compile("/(?!/)[!-~&&[^\\\\]]{0,500}");

    private static final Pattern IN_COURSE = Pattern.compile("/courses/((?:[^/?%]|%[0-9A-F]{2}){1,400})([/?].*)?");

    PendingLogin {
        next = LOCAL_PATH.matcher(next).matches() ? next : "/";
    }

    /** Returns the login that the request's state belongs to, if this browser began it. */
    static Optional<PendingLogin> of(String state, HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, cookieName(state)))
                .map(cookie -> cookie.getValue().split("\\.", -1))
                .filter(parts -> parts.length == 2 && parts[1].matches("([0-9a-f]{2})*"))
                .map(parts ->
                        new PendingLogin(parts[0], new String(HexFormat.of().parseHex(parts[1]), UTF_8)))
                .filter(login -> Secrets.constantTimeEquals(login.state(), state));
    }

    String state() {
        return Secrets.derive("state", secret);
    }

    String nonce() {
        return Secrets.derive("nonce", secret);
    }

    String codeVerifier() {
        return Secrets.derive("verifier", secret);
    }

    /** Returns the course that {@link #next} is in. */
    Optional<String> course() {
        return Optional.of(IN_COURSE.matcher(next))
                .filter(Matcher::matches)
                .map(path -> UriUtils.decode(path.group(1), UTF_8));
    }

    /** Returns a Set-Cookie value. Each login has its own cookie, so that two tabs do not conflict. A lifetime of zero deletes it. */
    String cookie(Duration lifetime, boolean secure) {
        return ResponseCookie.from(
                        cookieName(state()), secret + "." + HexFormat.of().formatHex(next.getBytes(UTF_8)))
                .path("/oidc")
                .httpOnly(true)
                .secure(secure)
                .sameSite("Lax")
                .maxAge(lifetime)
                .build()
                .toString();
    }

    private static String cookieName(String state) {
        return "grader_oidc_" + Secrets.derive("cookie", state).substring(0, 16);
    }
}
