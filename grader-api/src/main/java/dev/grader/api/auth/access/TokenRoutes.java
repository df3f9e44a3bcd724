package dev.grader.api.auth.access;

import static java.util.Objects.requireNonNull;

import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Times;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1")
record TokenRoutes(AccessControl access, Accounts accounts, Tokens tokens) {
    record NewToken(
            @Nullable @Text String name,
            @Nullable @Text String expires,
            @Nullable @Text String course) {}

    record NewCourseToken(
            @Nullable @Text String name, @Nullable @Text String expires) {}

    record Expiry(@NotNull @Text String expires) {}

    @PostMapping("/users/{user}/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    Tokens.IssuedToken issue(@AuthenticationPrincipal Caller caller, @PathVariable String user, Body<NewToken> body) {
        access.requireToActOnAccount(caller, user);
        accounts.require(user);
        NewToken token = body.read();
        // The new token must not cover more than the token that requests it.
        String course = token.course() == null
                ? caller.course()
                : access.enter(caller, token.course()).course();
        return issue(caller, user, course, token.name(), token.expires());
    }

    @PostMapping("/courses/{course}/members/{user}/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    Tokens.IssuedToken issueForCourse(
            @AuthenticationPrincipal Caller caller,
            CourseAccess courseAccess,
            @PathVariable String user,
            Body<NewCourseToken> body) {
        access.requireMember(courseAccess.require(Permission.ISSUE_COURSE_TOKENS), user);
        NewCourseToken token = body.read();
        return issue(caller, user, courseAccess.course(), token.name(), token.expires());
    }

    @GetMapping("/users/{user}/tokens")
    Page<Tokens.TokenSummary> ofUser(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String user,
            @RequestParam @Nullable String after,
            HttpServletRequest request) {
        access.requireToActOnAccount(caller, user);
        accounts.require(user);
        return Page.of(
                request,
                limit -> tokens.list(user, caller.course(), Identifier.after(after), limit),
                Tokens.TokenSummary::id);
    }

    @GetMapping("/courses/{course}/tokens")
    Page<Tokens.TokenSummary> ofCourse(
            CourseAccess courseAccess, @RequestParam @Nullable String after, HttpServletRequest request) {
        courseAccess.require(Permission.ISSUE_COURSE_TOKENS);
        return Page.of(
                request,
                limit -> tokens.list(null, courseAccess.course(), Identifier.after(after), limit),
                Tokens.TokenSummary::id);
    }

    @PatchMapping("/tokens/{token}")
    Tokens.TokenSummary expire(@AuthenticationPrincipal Caller caller, @PathVariable String token, Body<Expiry> body) {
        UUID id = revocableToken(caller, token);
        tokens.expire(id, requireNonNull(Times.parse("expires", body.read().expires(), ZoneOffset.UTC)));
        return tokens.find(id).orElseThrow();
    }

    @DeleteMapping("/tokens/{token}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@AuthenticationPrincipal Caller caller, @PathVariable String token) {
        tokens.revoke(revocableToken(caller, token));
    }

    private UUID revocableToken(Caller caller, String token) {
        return Identifier.uuid(token)
                .flatMap(tokens::find)
                .filter(found -> access.mayRevokeToken(caller, found.user(), found.course()))
                .orElseThrow(() -> ProblemException.notFound("token", token))
                .id();
    }

    /** Issues an API token. If the caller uses an API token, the new one expires no later than that. */
    private Tokens.IssuedToken issue(
            Caller caller, String user, @Nullable String course, @Nullable String name, @Nullable String expiry) {
        Instant expires = Times.parse("expires", expiry, ZoneOffset.UTC);
        if (expires != null && expires.isBefore(Instant.now())) {
            throw ProblemException.badField("expires", "is in the past");
        }
        Instant latest = caller.kind() == TokenKind.API ? caller.expires() : null;
        if (latest != null && (expires == null || expires.isAfter(latest))) {
            expires = latest;
        }
        return tokens.issue(TokenKind.API, user, course, name, expires, caller.actor());
    }
}
