package dev.grader.api.auth.signin;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.SessionCookie;
import dev.grader.api.auth.access.TokenKind;
import dev.grader.api.auth.access.Tokens;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.ConditionalFields;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PublicUrl;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.NotNull;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;

@JsonRoutes("/api/v1/session")
record SessionRoutes(AccessControl access, PublicUrl site, SignIn signIn, Tokens tokens) {
    /**
     * @param course the course that the session is limited to, or null
     * @param fresh whether the session came from a link, and so may set a password without the old one
     * @param csrf the token that cookie-authenticated requests must send in order to change data
     */
    record Session(
            String user,
            boolean administrator,
            @Nullable String course,
            boolean fresh,
            @Nullable String csrf) {}

    /** Either an invitation, or a user with a password. With an invitation the other fields are ignored. */
    record Credentials(
            @Nullable @Text String invitation,
            @Nullable @Text String user,
            @Nullable @Text(max = Passwords.MAX_LENGTH) String password,
            @Nullable @Text String course)
            implements ConditionalFields {
        @Override
        public boolean uses(String field) {
            return invitation == null || field.equals("invitation");
        }
    }

    record PasswordChange(
            @Nullable @Text(max = Passwords.MAX_LENGTH) String current,
            @NotNull @Text(max = Passwords.MAX_LENGTH) String password) {}

    @GetMapping
    Session get(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        boolean byCookie = request.getHeader(HttpHeaders.AUTHORIZATION) == null;
        return view(caller, byCookie ? SessionCookie.secret(request).orElse(null) : null);
    }

    @PostMapping
    ResponseEntity<Session> start(Body<Credentials> body, HttpServletRequest request) {
        access.requireToSignIn(request);
        Credentials given = body.read();
        if (given.invitation() != null) {
            return sessionResponse(signIn.byLink(given.invitation()), request);
        }
        String user = ProblemException.required("user", given.user()).strip();
        String password = ProblemException.required("password", given.password());
        return sessionResponse(signIn.byPassword(user, password, given.course(), request.getRemoteAddr()), request);
    }

    @PutMapping("/password")
    ResponseEntity<Session> password(
            @AuthenticationPrincipal Caller caller, Body<PasswordChange> body, HttpServletRequest request) {
        PasswordChange change = body.read();
        return sessionResponse(
                signIn.changePassword(caller, change.current(), change.password(), request.getRemoteAddr()), request);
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

    private ResponseEntity<Session> sessionResponse(Tokens.IssuedToken session, HttpServletRequest request) {
        return ResponseEntity.ok()
                .header(
                        HttpHeaders.SET_COOKIE,
                        SessionCookie.header(session.token(), SignIn.SESSION_LIFETIME, site.isSecure(request)))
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
