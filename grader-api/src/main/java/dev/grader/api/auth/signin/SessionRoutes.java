package dev.grader.api.auth.signin;

import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.SessionCookie;
import dev.grader.api.auth.access.TokenKind;
import dev.grader.api.auth.access.Tokens;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PublicUrl;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/session", produces = MediaType.APPLICATION_JSON_VALUE)
class SessionRoutes {
    /**
     * @param course the one course that the session opens, if it is limited
     * @param fresh whether it came from a link, and may set a password
     * @param csrf what requests that carry the cookie must send to change anything
     */
    record Session(
            String user,
            boolean administrator,
            @Nullable String course,
            boolean fresh,
            @Nullable String csrf) {}

    private final Bodies bodies;
    private final PublicUrl site;
    private final SignIn signIn;
    private final Tokens tokens;

    SessionRoutes(Bodies bodies, PublicUrl site, SignIn signIn, Tokens tokens) {
        this.bodies = bodies;
        this.site = site;
        this.signIn = signIn;
        this.tokens = tokens;
    }

    @GetMapping
    Session get(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        boolean byCookie = request.getHeader(HttpHeaders.AUTHORIZATION) == null;
        return view(caller, byCookie ? SessionCookie.secret(request).orElse(null) : null);
    }

    @PostMapping
    ResponseEntity<Session> start(HttpServletRequest request) {
        if (request.getHeader(SessionCookie.CSRF_HEADER) == null) {
            // Or a form on another site could sign a student in as someone else, who would then get their work.
            throw ProblemException.badField(
                    SessionCookie.CSRF_HEADER, "is a header that signing in needs, with any value");
        }
        Fields fields = bodies.fields(request, "invitation", "user", "password", "course");
        return started(
                fields.optionalText("invitation", 200)
                        .map(signIn::byLink)
                        .orElseGet(() -> signIn.byPassword(
                                fields.text("user", 200).strip(),
                                fields.text("password", Passwords.LONGEST),
                                fields.optionalText("course", 200).orElse(null),
                                request.getRemoteAddr())),
                request);
    }

    @PutMapping("/password")
    ResponseEntity<Session> password(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        Fields fields = bodies.fields(request, "current", "password");
        return started(
                signIn.changePassword(
                        caller,
                        fields.optionalText("current", Passwords.LONGEST).orElse(null),
                        fields.text("password", Passwords.LONGEST),
                        request.getRemoteAddr()),
                request);
    }

    @DeleteMapping
    ResponseEntity<Void> end(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        if (caller.kind() != TokenKind.API) {
            tokens.revoke(caller.token());
        }
        return ResponseEntity.noContent()
                .header(HttpHeaders.SET_COOKIE, SessionCookie.header("", Duration.ZERO, site.isSecure(request)))
                .build();
    }

    private ResponseEntity<Session> started(Tokens.Issued session, HttpServletRequest request) {
        return ResponseEntity.ok()
                .header(
                        HttpHeaders.SET_COOKIE,
                        SessionCookie.header(session.token(), SignIn.SESSION, site.isSecure(request)))
                .body(view(tokens.identify(session.token()).orElseThrow(), session.token()));
    }

    private static Session view(Caller caller, @Nullable String cookie) {
        return new Session(
                caller.user(),
                caller.administrator(),
                caller.course(),
                caller.kind() == TokenKind.WELCOME,
                cookie == null ? null : SessionCookie.csrfToken(cookie));
    }
}
