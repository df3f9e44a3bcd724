package dev.grader.api.lti.launch;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNullElse;

import dev.grader.api.infrastructure.crypto.Secrets;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PublicUrl;
import dev.grader.api.infrastructure.http.RateLimiter;
import dev.grader.api.infrastructure.http.Texts;
import dev.grader.api.lti.platform.LmsUrlPolicy;
import dev.grader.api.lti.platform.Platform;
import dev.grader.api.lti.platform.PlatformKeys;
import dev.grader.api.lti.platform.Platforms;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseCookie;
import org.springframework.stereotype.Component;
import org.springframework.web.util.WebUtils;

/**
 * The two steps of an LTI launch: the OIDC login, and the post of the id_token. Between them the browser keeps a
 * secret, the binding, which proves that the same browser performs both. It is kept in a cookie or, where an iframe
 * gets no cookies, in the LMS's page.
 */
@Component
final class OidcLogin {
    /** Our script sends a binding that was kept in the LMS's page in this header, which other sites cannot forge. */
    static final String BINDING_HEADER = "X-LTI-Binding";

    /** @param authorize the LMS's authorisation URL, to which the browser goes next */
    record LoginStart(
            String state,
            String binding,
            String authorize,
            @Nullable String storage,
            String origin) {}

    private final RateLimiter loginRateLimit = new RateLimiter("logins", 6_000, Duration.ofMinutes(1));

    private final LaunchService launchService;
    private final Logins logins;
    private final PlatformKeys keys;
    private final Platforms platforms;
    private final PublicUrl site;

    OidcLogin(LaunchService launchService, Logins logins, PlatformKeys keys, Platforms platforms, PublicUrl site) {
        this.launchService = launchService;
        this.logins = logins;
        this.keys = keys;
        this.platforms = platforms;
        this.site = site;
    }

    LoginStart begin(HttpServletRequest request) {
        loginRateLimit.consume(request.getRemoteAddr());
        Platform platform = platform(required(request, "iss"), request.getParameter("client_id"));
        String target = required(request, "target_link_uri");
        if (!LmsUrlPolicy.origin(target).equals(LmsUrlPolicy.origin(site.of(request)))) {
            throw ProblemException.forbidden("The login's target_link_uri is not at " + site.of(request)
                    + ". If that is not the grader's address, set GRADER_PUBLIC_URL.");
        }
        String deployment = optional(request, "lti_deployment_id")
                .or(() -> optional(request, "deployment_id"))
                .orElse(null);
        String storage = optional(request, "lti_storage_target").orElse(null);
        String state = Secrets.generate();
        String binding = Secrets.generate();
        String nonce = Secrets.generate();
        Map<String, String> query = new LinkedHashMap<>(Map.ofEntries(
                entry("scope", "openid"),
                entry("response_type", "id_token"),
                entry("response_mode", "form_post"),
                entry("prompt", "none"),
                entry("client_id", platform.clientId()),
                entry("redirect_uri", site.of(request) + "/lti/launch"),
                entry("login_hint", required(request, "login_hint")),
                entry("nonce", nonce),
                entry("state", state)));
        Optional.ofNullable(request.getParameter("lti_message_hint"))
                .ifPresent(hint -> query.put("lti_message_hint", hint));
        logins.add(
                state, new Logins.Login(platform.name(), nonce, deployment, target, storage, Secrets.digest(binding)));
        String authorize = LmsUrlPolicy.withQuery(platform.authUrl(), query);
        return new LoginStart(
                state,
                binding,
                authorize,
                storage,
                LmsUrlPolicy.origin(platform.authUrl()).orElseThrow());
    }

    /**
     * Verifies a launch, and returns the page's next step: open the course, or fetch the binding from the LMS's page
     * and post again.
     */
    Map<String, Object> finish(HttpServletRequest request) {
        Optional<String> error = optional(request, "error");
        if (error.isPresent()) {
            String why = error.get() + " " + requireNonNullElse(request.getParameter("error_description"), "");
            throw ProblemException.forbidden("The LMS refused the login: "
                    + Texts.truncate(why, 300).strip() + ". Reload the LMS's page, and open the link again.");
        }
        String state = required(request, "state");
        String idToken = requireNonNullElse(request.getParameter("id_token"), "");
        Logins.Login login = logins.find(state);
        Platform platform = platforms.find(login.platform()).orElseThrow();
        Launch launch = Launch.verify(idToken, platform, login, keys);
        String sent = request.getHeader(BINDING_HEADER);
        Cookie cookie = WebUtils.getCookie(request, cookieName(state));
        if (login.isBoundTo(sent != null || cookie == null ? sent : cookie.getValue())) {
            logins.consume(state);
            return launchService.startSession(launch);
        }
        String storage = login.storage();
        if (storage == null || sent != null) {
            throw ProblemException.forbidden(
                    "This browser is not the one that began the login, or it blocks the cookie that would show that. Open the link again, in a new window.");
        }
        return Map.ofEntries(
                entry("step", "recall"),
                entry("state", state),
                entry("idToken", idToken),
                entry("storage", storage),
                entry("origin", LmsUrlPolicy.origin(platform.authUrl()).orElseThrow()));
    }

    /**
     * Returns a Set-Cookie value. Each login has its own cookie, so that two tabs do not conflict. A lifetime of zero
     * deletes it. It is partitioned, so that a frame gets it even where third-party cookies are blocked.
     */
    String cookie(String state, String binding, Duration lifetime, HttpServletRequest request) {
        // Browsers accept SameSite=None and Partitioned only on a secure cookie. They send Sec-Fetch-Dest only to an
        // address that they count as secure, which loopback is too.
        boolean secure = site.isSecure(request) || "iframe".equals(request.getHeader("Sec-Fetch-Dest"));
        return ResponseCookie.from(cookieName(state), binding)
                .path("/lti")
                .httpOnly(true)
                .secure(secure)
                .sameSite(secure ? "None" : null)
                .partitioned(secure)
                .maxAge(lifetime)
                .build()
                .toString();
    }

    /** Returns whether the browser sent the cookie of the login that the parameter {@code state} names. */
    static boolean hasCookie(HttpServletRequest request) {
        return WebUtils.getCookie(request, cookieName(required(request, "state"))) != null;
    }

    static String required(HttpServletRequest request, String name) {
        return optional(request, name)
                .orElseThrow(() -> ProblemException.badField(name, "is missing from the LMS's request"));
    }

    private static Optional<String> optional(HttpServletRequest request, String name) {
        return Optional.ofNullable(request.getParameter(name))
                .filter(value -> !value.isBlank())
                .map(value -> Texts.truncate(value, 4_000));
    }

    private static String cookieName(String state) {
        return "grader_lti_" + Secrets.derive("cookie", state).substring(0, 16);
    }

    private Platform platform(String issuer, @Nullable String clientId) {
        List<Platform> fitting = platforms.all().stream()
                .filter(one -> one.issuer().equals(issuer)
                        && (clientId == null || one.clientId().equals(clientId)))
                .toList();
        if (fitting.size() != 1) {
            throw ProblemException.forbidden(
                    fitting.isEmpty()
                            ? "No LMS is registered with the issuer " + ProblemException.quote(issuer)
                                    + (clientId == null ? "" : " and the client id " + ProblemException.quote(clientId))
                                    + "."
                            : "Several registrations have this issuer, and the login has no client_id to tell them apart.");
        }
        return fitting.get(0);
    }
}
