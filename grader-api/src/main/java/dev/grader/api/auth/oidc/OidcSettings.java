package dev.grader.api.auth.oidc;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.stereotype.Component;

/** The operator's GRADER_OIDC_ settings. A wrong one stops the start. */
@Component
@Conditional(OidcSettings.IssuerConfigured.class)
final class OidcSettings {
    /** The value of {@link #match} that compares the claim with user ids. Any other is a kind of external id. */
    static final String USER_ID = "user";

    private static final List<String> MATCHES = List.of(USER_ID, "sis", "login", "email");
    private static final Pattern ISSUER =
            Pattern.compile("(https://[\\w.-]+|http://(localhost|127\\.0\\.0\\.1))(:[0-9]{1,5})?(/[\\w./~-]*)?");

    final String issuer;
    final String clientId;
    final String clientSecret;
    final List<String> scopes;

    /** The only claim by which a person is recognised. */
    final String claim;

    /** What the claim is compared with. */
    final String match;

    OidcSettings(Environment settings) {
        issuer = required(settings, "issuer");
        if (!ISSUER.matcher(issuer).matches()) {
            throw new IllegalArgumentException(
                    "GRADER_OIDC_ISSUER must be an https URL, such as https://login.uni.example");
        }
        clientId = required(settings, "client-id");
        clientSecret = required(settings, "client-secret");
        claim = required(settings, "claim");
        match = optional(settings, "match").orElse(USER_ID);
        if (!MATCHES.contains(match)) {
            throw new IllegalArgumentException("GRADER_OIDC_MATCH must be one of " + String.join(", ", MATCHES));
        }
        scopes = Stream.of(("openid " + optional(settings, "scopes").orElse("profile email")).split("[\\s,]+"))
                .distinct()
                .toList();
    }

    private static Optional<String> optional(Environment settings, String name) {
        return Optional.of(settings.getProperty("grader.oidc." + name, "").strip())
                .filter(value -> !value.isEmpty());
    }

    private static String required(Environment settings, String name) {
        return optional(settings, name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "GRADER_OIDC_" + name.toUpperCase(Locale.ROOT).replace('-', '_')
                                + " must be set, since GRADER_OIDC_ISSUER is"));
    }

    static final class IssuerConfigured implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return optional(context.getEnvironment(), "issuer").isPresent();
        }
    }
}
