package dev.grader.api.auth.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.auth.access.SessionCookie;
import dev.grader.api.auth.access.TokenKind;
import dev.grader.api.auth.access.Tokens;
import dev.grader.api.infrastructure.crypto.Secrets;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PublicUrl;
import dev.grader.api.infrastructure.http.Texts;
import dev.grader.api.infrastructure.page.HtmlDocument;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.context.annotation.Conditional;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.util.UriUtils;

/** The URLs that a browser passes through when it signs in with the provider. An error here is a page for a person. */
@Controller
@RequestMapping("/oidc")
@Conditional(OidcSettings.IssuerConfigured.class)
record OidcRoutes(OidcAccounts accounts, HtmlDocument document, OidcProvider provider, PublicUrl site, Tokens tokens) {
    /** Short, since the provider does not tell us when it closes someone's account. */
    private static final Duration SESSION_LIFETIME = Duration.ofHours(12);

    /** Tells the sign-in page that there is a provider. Without one, this is a 404. */
    @GetMapping
    ResponseEntity<Void> isConfigured() {
        return ResponseEntity.noContent().build();
    }

    @GetMapping("/login")
    ResponseEntity<Void> login(@RequestParam(defaultValue = "/") String next, HttpServletRequest request) {
        var login = new PendingLogin(Secrets.generate(), next);
        return redirect(
                provider.authorizationUrl(login, redirectUri(request)),
                login.cookie(PendingLogin.LIFETIME, site.isSecure(request)));
    }

    @GetMapping("/callback")
    ResponseEntity<Void> callback(
            @RequestParam(defaultValue = "") String state,
            @RequestParam(defaultValue = "") String code,
            @RequestParam(defaultValue = "no code") String error,
            HttpServletRequest request) {
        PendingLogin login = PendingLogin.of(state, request)
                .orElseThrow(
                        () -> ProblemException.forbidden("This sign-in has expired, or began in another browser. Open "
                                + site.of(request) + " and sign in again."));
        if (code.isBlank()) {
            throw ProblemException.forbidden("The provider did not sign you in: " + Texts.truncate(error, 100) + ".");
        }
        List<OidcAccounts.Match> matches = accounts.find(provider.authenticate(login, redirectUri(request), code));
        boolean secure = site.isSecure(request);
        String finished = login.cookie(Duration.ZERO, secure);
        Optional<OidcAccounts.Match> chosen = matches.stream()
                .filter(match -> matches.size() == 1
                        || login.course()
                                .filter(course -> course.equals(match.course()))
                                .isPresent())
                .findFirst();
        if (chosen.isEmpty()) {
            String courses = matches.stream().map(OidcAccounts.Match::course).collect(Collectors.joining(","));
            return redirect(
                    "/?courses=" + UriUtils.encode(courses, UTF_8),
                    finished,
                    SessionCookie.header("", Duration.ZERO, secure));
        }
        String session = tokens.startSession(
                        TokenKind.SESSION, chosen.get().user(), chosen.get().course(), SESSION_LIFETIME)
                .token();
        return redirect(login.next(), finished, SessionCookie.header(session, SESSION_LIFETIME, secure));
    }

    @ExceptionHandler
    ResponseEntity<String> errorPage(ProblemException problem) {
        return document.framed(
                HttpStatus.valueOf(problem.getStatusCode().value()),
                Map.of("step", "refused", "message", problem.detail()),
                problem.detail());
    }

    private String redirectUri(HttpServletRequest request) {
        return site.of(request) + "/oidc/callback";
    }

    private static ResponseEntity<Void> redirect(String location, String... cookies) {
        return ResponseEntity.status(HttpStatus.FOUND)
                .cacheControl(CacheControl.noStore())
                .header(HttpHeaders.LOCATION, location)
                .header(HttpHeaders.SET_COOKIE, cookies)
                .build();
    }
}
