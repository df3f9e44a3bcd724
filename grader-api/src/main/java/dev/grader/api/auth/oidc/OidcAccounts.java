package dev.grader.api.auth.oidc;

import dev.grader.api.auth.access.Accounts;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Conditional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds whom a provider's claims belong to, by the one claim that the operator has named. It creates nobody. */
@Component
@Conditional(OidcSettings.IssuerConfigured.class)
record OidcAccounts(Accounts accounts, JdbcClient jdbc, OidcSettings settings) {
    /** @param course the course to which the session must be limited, or null for the whole account */
    record Match(String user, @Nullable String course) {}

    /** Returns at least one match, or throws a 403 that says why there is none. */
    List<Match> find(Map<String, Object> claims) {
        Object claimed = claims.get(settings.claim);
        String value = claimed instanceof String || claimed instanceof Long || claimed instanceof Integer
                ? Texts.printable(claimed.toString())
                : "";
        if (value.isBlank()) {
            throw ProblemException.forbidden(
                    "The provider did not send the claim " + settings.claim
                            + " as one text or number. The grader's administrator should check GRADER_OIDC_CLAIM and GRADER_OIDC_SCOPES.");
        }
        if (settings.claim.equals("email")
                && String.valueOf(claims.get("email_verified")).equals("false")) {
            throw ProblemException.forbidden("The provider has not verified your e-mail address.");
        }
        List<Match> matches = settings.match.equals(OidcSettings.USER_ID) ? byUserId(value) : byExternalId(value);
        if (matches.isEmpty()) {
            throw ProblemException.forbidden(
                    "No course here has you on its roster. Tell your instructor that your " + settings.claim + " is "
                            + ProblemException.quote(value) + ". An administrator signs in with a password.");
        }
        return matches;
    }

    /** Leaves out administrators, or whoever is called admin at the provider would be one here. */
    private List<Match> byUserId(String id) {
        return jdbc.sql("SELECT id FROM account WHERE id = ? AND NOT administrator")
                .param(accounts.spelling(id))
                .query((row, n) -> new Match(row.getString(1), null))
                .list();
    }

    /** An instructor can put any external id on any member, so it opens only the course whose roster has it. */
    private List<Match> byExternalId(String id) {
        return jdbc.sql("SELECT account_id, course_id FROM outside_id WHERE kind = ? AND value = ? ORDER BY course_id")
                .params(settings.match, settings.match.equals("sis") ? id : lowerAscii(id))
                .query((row, n) -> new Match(row.getString(1), row.getString(2)))
                .list();
    }

    /** Logins and addresses are stored in lower case. Full Unicode lowering would turn the Kelvin sign into a k. */
    private static String lowerAscii(String text) {
        return Pattern.compile("[A-Z]")
                .matcher(text)
                .replaceAll(letter -> letter.group().toLowerCase(Locale.ROOT));
    }
}
