package dev.grader.api.lti.platform;

import dev.grader.api.course.member.ExternalId;
import dev.grader.api.course.member.Member;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One registration with an LMS.
 *
 * @param audience whom a request for an access token is addressed to, if not the token URL
 * @param serviceOrigins where its services are, beside the origins of its issuer and its three URLs
 */
public record Platform(
        String name,
        String issuer,
        String clientId,
        List<String> deploymentIds,
        String authUrl,
        String tokenUrl,
        String jwksUrl,
        @Nullable String audience,
        List<String> serviceOrigins) {
    /** What a user of this LMS is called in a course's roster. A subject is unique for its issuer. */
    public ExternalId user(String subject) {
        return new ExternalId(ExternalId.Kind.LTI, issuer + " " + subject);
    }

    public Optional<String> subject(Member member) {
        return member.ids().getOrDefault(ExternalId.Kind.LTI.label(), List.of()).stream()
                .filter(id -> id.startsWith(issuer + " "))
                .map(id -> id.substring(issuer.length() + 1))
                .findFirst();
    }

    Set<String> origins() {
        return Stream.concat(Stream.of(issuer, authUrl, tokenUrl, jwksUrl), serviceOrigins.stream())
                .flatMap(url -> LmsUrlPolicy.origin(url).stream())
                .collect(Collectors.toSet());
    }

    /** Brightspace's is not its token URL. */
    String tokenAudience() {
        boolean brightspace = LmsUrlPolicy.origin(tokenUrl)
                .filter("https://auth.brightspace.com"::equals)
                .isPresent();
        return audience != null ? audience : brightspace ? "https://api.brightspace.com/auth/token" : tokenUrl;
    }
}
