package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Times;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = MediaType.APPLICATION_JSON_VALUE)
class TokenRoutes {
    private final AccessControl access;
    private final Accounts accounts;
    private final Tokens tokens;
    private final Bodies bodies;

    TokenRoutes(AccessControl access, Accounts accounts, Tokens tokens, Bodies bodies) {
        this.access = access;
        this.accounts = accounts;
        this.tokens = tokens;
        this.bodies = bodies;
    }

    @PostMapping("/users/{user}/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    Tokens.Issued issue(@AuthenticationPrincipal Caller caller, @PathVariable String user, HttpServletRequest request) {
        access.requireToActOnAccount(caller, user);
        accounts.require(user);
        Fields fields = bodies.fields(request, "name", "expires", "course");
        // The new token opens no more than the one that asks for it.
        String course = fields.optionalText("course", 200)
                .map(asked -> access.enter(caller, asked).course())
                .orElse(caller.course());
        return issue(caller, user, course, fields);
    }

    @PostMapping("/courses/{course}/members/{user}/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    Tokens.Issued issueForCourse(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String user,
            HttpServletRequest request) {
        access.requireMember(access.enter(caller, course).require(Permission.ISSUE_COURSE_TOKENS), user);
        return issue(caller, user, course, bodies.fields(request, "name", "expires"));
    }

    @GetMapping("/users/{user}/tokens")
    Page<Tokens.Listed> ofUser(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String user,
            @RequestParam @Nullable String after,
            HttpServletRequest request) {
        access.requireToActOnAccount(caller, user);
        accounts.require(user);
        return Page.of(
                request,
                limit -> tokens.list(user, caller.course(), Identifier.after(after), limit),
                Tokens.Listed::id);
    }

    @GetMapping("/courses/{course}/tokens")
    Page<Tokens.Listed> ofCourse(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @RequestParam @Nullable String after,
            HttpServletRequest request) {
        access.enter(caller, course).require(Permission.ISSUE_COURSE_TOKENS);
        return Page.of(request, limit -> tokens.list(null, course, Identifier.after(after), limit), Tokens.Listed::id);
    }

    @PatchMapping("/tokens/{token}")
    Tokens.Listed expire(
            @AuthenticationPrincipal Caller caller, @PathVariable String token, HttpServletRequest request) {
        UUID id = own(caller, token);
        tokens.expire(id, expires(bodies.fields(request, "expires")).orElseThrow(() -> Fields.missing("expires")));
        return tokens.find(id).orElseThrow();
    }

    @DeleteMapping("/tokens/{token}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@AuthenticationPrincipal Caller caller, @PathVariable String token) {
        tokens.revoke(own(caller, token));
    }

    private UUID own(Caller caller, String token) {
        return Identifier.uuid(token)
                .flatMap(tokens::find)
                .filter(found -> access.mayEndToken(caller, found.user(), found.course()))
                .orElseThrow(() -> ProblemException.notFound("token", token))
                .id();
    }

    /** A program's token cannot make one that outlives it. */
    private Tokens.Issued issue(Caller caller, String user, @Nullable String course, Fields fields) {
        Optional<Instant> asked = expires(fields);
        if (asked.filter(Instant.now()::isAfter).isPresent()) {
            throw ProblemException.badField("expires", "is in the past");
        }
        Instant expires = Stream.concat(
                        asked.stream(), Stream.ofNullable(caller.kind() == TokenKind.API ? caller.expires() : null))
                .min(Comparator.naturalOrder())
                .orElse(null);
        return tokens.issue(
                TokenKind.API, user, course, fields.optionalText("name", 200).orElse(null), expires, caller.user());
    }

    private static Optional<Instant> expires(Fields fields) {
        return Times.read(fields, "expires", ZoneOffset.UTC);
    }
}
