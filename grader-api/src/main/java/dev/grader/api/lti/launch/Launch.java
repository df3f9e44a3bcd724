package dev.grader.api.lti.launch;

import com.nimbusds.jwt.SignedJWT;
import dev.grader.api.auth.access.Role;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Texts;
import dev.grader.api.lti.platform.LmsPersonReader;
import dev.grader.api.lti.platform.LtiClaims;
import dev.grader.api.lti.platform.Platform;
import dev.grader.api.lti.platform.PlatformKeys;
import dev.grader.api.records.roster.LtiEnrolment;
import java.text.ParseException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A verified id_token. {@link OidcLogin} must still check that it came from the browser that began the login. */
record Launch(Platform platform, JsonNode claims) {
    private static final long CLOCK_SKEW_SECONDS = 60;
    private static final long MAX_AGE_SECONDS = 3_600;
    private static final String RESOURCE_LINK = "LtiResourceLinkRequest";
    private static final String DEEP_LINKING = "LtiDeepLinkingRequest";

    static Launch verify(String idToken, Platform platform, Logins.Login login, PlatformKeys keys) {
        Launch launch;
        try {
            SignedJWT token = SignedJWT.parse(idToken);
            keys.verify(platform, token);
            launch = new Launch(
                    platform, JsonMapper.shared().readTree(token.getPayload().toBytes()));
        } catch (ParseException | JacksonException e) {
            throw ProblemException.forbidden("The id_token is no signed JSON Web Token.");
        }
        launch.validateOidcClaims(login);
        launch.validateLtiClaims(login);
        return launch;
    }

    private void validateOidcClaims(Logins.Login login) {
        require(
                hasValue(claims, "iss", platform.issuer()),
                "The id_token's issuer is not the one that began the login.");
        JsonNode aud = claims.path("aud");
        List<JsonNode> audience = aud.isArray() ? aud.valueStream().toList() : List.of(aud);
        boolean onlyUs = audience.stream().allMatch(one -> platform.clientId().equals(one.stringValue(null)));
        require(!audience.isEmpty() && onlyUs, "The id_token's audience is not this tool's client id alone.");
        require(
                !claims.hasNonNull("azp") || hasValue(claims, "azp", platform.clientId()),
                "The id_token's authorized party is not this tool's client id.");
        double now = (double) Instant.now().getEpochSecond();
        require(
                time("exp") > now - CLOCK_SKEW_SECONDS,
                "The id_token has expired. Open the link again; if that does not help, a clock is wrong.");
        require(
                time("iat") < now + CLOCK_SKEW_SECONDS
                        && time("iat") > now - MAX_AGE_SECONDS
                        && (!claims.has("nbf") || time("nbf") < now + CLOCK_SKEW_SECONDS),
                "The id_token's time of issue is missing, long past or in the future. A clock may be wrong.");
        require(hasValue(claims, "nonce", login.nonce()), "The id_token's nonce is not that of this login.");
    }

    private void validateLtiClaims(Logins.Login login) {
        require(
                hasValue(claims, LtiClaims.LTI + "version", LtiClaims.VERSION),
                "The launch is not of LTI version " + LtiClaims.VERSION + ".");
        require(
                isDeepLinking() || hasValue(claims, LtiClaims.LTI + "message_type", RESOURCE_LINK),
                "The launch's message type is neither " + RESOURCE_LINK + " nor " + DEEP_LINKING + ".");
        require(
                platform.deploymentIds().contains(deployment()),
                "The deployment id '" + Texts.truncate(deployment(), 255)
                        + "' is not registered. The grader's administrator can add it to the platform "
                        + platform.name() + ".");
        require(
                login.deploymentId() == null || deployment().equals(login.deploymentId()),
                "The deployment id is not the one that began the login.");
        // Deep Linking does not require the claim.
        require(
                hasValue(claims, LtiClaims.LTI + "target_link_uri", login.target())
                        || (isDeepLinking() && !claims.has(LtiClaims.LTI + "target_link_uri")),
                "The launch's target is not the one that began the login.");
        require(isId(subject()), "The launch is anonymous: it has no subject, so its work could be nobody's.");
        require(isId(contextId()), "The launch comes from outside any course.");
        require(isDeepLinking() || isId(linkId()), "The launch has no resource link.");
    }

    boolean isDeepLinking() {
        return hasValue(claims, LtiClaims.LTI + "message_type", DEEP_LINKING);
    }

    String deployment() {
        return LtiClaims.text(claims, LtiClaims.LTI + "deployment_id").orElse("");
    }

    String contextId() {
        return text("context", "id").orElse("");
    }

    String linkId() {
        return text("resource_link", "id").orElse("");
    }

    /** Returns a string inside one of LTI's own claims, such as the {@code id} of {@code context}. */
    Optional<String> text(String claim, String name) {
        return LtiClaims.text(claims.path(LtiClaims.LTI + claim), name);
    }

    LtiEnrolment.LmsPerson person() {
        Role role = LtiClaims.role(claims.path(LtiClaims.LTI + "roles"))
                .orElseThrow(() -> ProblemException.forbidden(
                        "The LMS gives you no role in this course as a learner, teaching assistant or instructor."));
        return LmsPersonReader.of(
                platform,
                subject(),
                role,
                claims,
                text("lis", "person_sourcedid").orElse(null),
                text("custom", "canvas_user_id").orElse(null));
    }

    private String subject() {
        return LtiClaims.text(claims, "sub").orElse("");
    }

    /** Returns a time claim, or NaN if it is missing, which makes every comparison fail. */
    private double time(String name) {
        return claims.path(name).isNumber() ? claims.path(name).asDouble(Double.NaN) : Double.NaN;
    }

    /** Ids are compared exactly, so one must hold nothing that storing it would strip or replace. */
    private static boolean isId(String id) {
        return id.matches("[!-~]([ -~]{0,253}[!-~])?");
    }

    private static boolean hasValue(JsonNode object, String name, String expected) {
        return LtiClaims.text(object, name).filter(expected::equals).isPresent();
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw ProblemException.forbidden(message);
        }
    }
}
