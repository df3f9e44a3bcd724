package dev.grader.api.auth.signin;

import static java.util.Objects.requireNonNull;

import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.TokenKind;
import dev.grader.api.auth.access.Tokens;
import dev.grader.api.infrastructure.database.ColumnValues;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.RateLimiter;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Turns a link or a password into a session. Only wrong passwords count against the limits. */
@Component
final class SignIn {
    static final Duration SESSION = Duration.ofDays(14);

    /** A link's session can set a password without the old one, so it does not last. */
    private static final Duration WELCOME = Duration.ofHours(12);

    // The tight limit is for one user from one address, so that a stranger cannot easily lock anyone out.
    private final RateLimiter fromOnePlace = new RateLimiter("wrong passwords", 10, Duration.ofMinutes(10));
    private final RateLimiter forUser = new RateLimiter("wrong passwords", 100, Duration.ofHours(1));
    private final RateLimiter fromAddress = new RateLimiter("wrong passwords", 300, Duration.ofMinutes(10));

    private final Passwords passwords;
    private final Tokens tokens;
    private final TransactionTemplate transaction;

    SignIn(Passwords passwords, Tokens tokens, TransactionTemplate transaction) {
        this.passwords = passwords;
        this.tokens = tokens;
        this.transaction = transaction;
    }

    Tokens.Issued byLink(String secret) {
        return requireNonNull(transaction.execute(status -> {
            Caller invited = tokens.identify(secret)
                    .filter(found -> found.kind() == TokenKind.INVITATION && tokens.revoke(found.token()))
                    .orElseThrow(() -> ProblemException.forbidden(
                                    "This link has been used or has expired. Ask for a new one.")
                            .at("invitation"));
            return start(TokenKind.WELCOME, invited.user(), invited.course());
        }));
    }

    /** {@code course} chooses, where the user has given several courses the same password. */
    Tokens.Issued byPassword(String user, String password, @Nullable String course, String address) {
        List<Passwords.Scope> scopes = verify(user, password, address).stream()
                .filter(scope -> course == null || scope.course() == null || course.equals(scope.course()))
                .toList();
        if (scopes.isEmpty()) {
            throw wrong("password");
        }
        if (scopes.size() > 1 && scopes.get(0).course() != null) {
            ProblemException choose = ProblemException.conflict("This password opens several courses. Choose one.")
                    .at("course");
            choose.getBody()
                    .setProperty(
                            "courses",
                            scopes.stream().map(Passwords.Scope::course).toList());
            throw choose;
        }
        return start(TokenKind.SESSION, user, scopes.get(0).course());
    }

    /** Ends every session that the old password may have opened, and starts a new one. */
    Tokens.Issued changePassword(Caller caller, @Nullable String current, String password, String address) {
        if (caller.kind() != TokenKind.WELCOME
                && (current == null
                        || !verify(caller.user(), current, address).contains(new Passwords.Scope(caller.course())))) {
            throw wrong("current");
        }
        return requireNonNull(transaction.execute(status -> {
            passwords.set(caller.user(), caller.course(), password);
            tokens.revokeAll(
                    caller.user(), caller.course(), TokenKind.SESSION, TokenKind.WELCOME, TokenKind.INVITATION);
            return start(TokenKind.SESSION, caller.user(), caller.course());
        }));
    }

    private List<Passwords.Scope> verify(String user, String password, String address) {
        fromOnePlace.spend(user + " " + address);
        fromAddress.spend(address);
        forUser.spend(user);
        List<Passwords.Scope> scopes = passwords.opened(user, password);
        if (!scopes.isEmpty()) {
            fromOnePlace.refund(user + " " + address);
            fromAddress.refund(address);
            forUser.refund(user);
        }
        return scopes;
    }

    private Tokens.Issued start(TokenKind kind, String user, @Nullable String course) {
        return tokens.issue(
                kind, user, course, null, ColumnValues.now().plus(kind == TokenKind.WELCOME ? WELCOME : SESSION), user);
    }

    private static ProblemException wrong(String field) {
        return ProblemException.forbidden("The user or the password is not right.")
                .at(field);
    }
}
