package dev.grader.api.lti.platform;

import static java.util.Map.entry;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jwt.JWTClaimsSet;
import dev.grader.api.infrastructure.http.ProblemException;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls an LMS's services with an OAuth access token, which is cached until shortly before it expires. */
@Component
public final class LmsServiceClient {
    private static final int MAX_PAGES = 1_000;

    private record TokenKey(Platform platform, String deployment, String scope) {}

    private record AccessToken(String value, Instant renew) {}

    private final Cache<TokenKey, AccessToken> tokens =
            Caffeine.newBuilder().maximumSize(10_000).build();

    /** Limits the requests that wait for an LMS, so that a slow one cannot take the threads that submissions need. */
    private final Semaphore requestPermits = new Semaphore(4);

    private final LmsHttp http;
    private final ToolKeys keys;
    private final Platforms platforms;

    LmsServiceClient(LmsHttp http, ToolKeys keys, Platforms platforms) {
        this.http = http;
        this.keys = keys;
        this.platforms = platforms;
    }

    /**
     * Sends a GET that accepts the media type or, if there is a body, a POST of that type. LMSs limit the whole
     * integration, so a pause that one call is asked for holds for every call to that platform.
     */
    public LmsHttp.Reply call(LmsCourse lmsCourse, String scope, String url, String type, @Nullable Object body) {
        Platform platform = lmsCourse.platform();
        platforms.remainingPause(platform.name()).ifPresent(pause -> {
            throw new LmsException("The LMS has asked for a pause.", LmsException.NOT_SENT, "", pause);
        });
        var key = new TokenKey(platform, lmsCourse.deployment(), scope);
        try {
            return http.call(
                    platform.origins(),
                    url,
                    Map.of("Authorization", "Bearer " + token(key), body == null ? "Accept" : "Content-Type", type),
                    body == null ? null : JsonMapper.shared().writeValueAsString(body));
        } catch (LmsException failure) {
            if (failure.status() == HttpStatus.UNAUTHORIZED.value()) {
                tokens.invalidate(key);
            }
            if (!failure.retryAfter().isZero()) {
                platforms.pause(platform.name(), failure.retryAfter());
            }
            throw failure;
        }
    }

    /** Like {@link #forEachPage}, for a user's request that waits for the list. A failure becomes its error response. */
    public void forEachPageInRequest(
            LmsCourse lmsCourse, String scope, String url, String type, Consumer<JsonNode> each) {
        if (!requestPermits.tryAcquire()) {
            throw ProblemException.tooMany("lists are being fetched from an LMS", Duration.ofSeconds(10));
        }
        try {
            forEachPage(lmsCourse, scope, url, type, each);
        } catch (LmsException failure) {
            throw failure.asProblem();
        } finally {
            requestPermits.release();
        }
    }

    /** Fetches every page of a list, and passes each to the consumer. */
    public void forEachPage(LmsCourse lmsCourse, String scope, String url, String type, Consumer<JsonNode> each) {
        Set<String> seen = new HashSet<>();
        for (String next = url; next != null; ) {
            if (!seen.add(next) || seen.size() > MAX_PAGES) {
                throw new LmsException("The LMS's list of pages does not end.", LmsException.NOT_SENT);
            }
            LmsHttp.Reply page = call(lmsCourse, scope, next, type, null);
            each.accept(page.json());
            next = page.next();
        }
    }

    private String token(TokenKey key) {
        AccessToken token = tokens.getIfPresent(key);
        if (token == null || token.renew().isBefore(Instant.now())) {
            token = request(key);
            tokens.put(key, token);
        }
        return token.value();
    }

    @SuppressWarnings("JavaUtilDate") // The library takes nothing else.
    private AccessToken request(TokenKey key) {
        Platform platform = key.platform();
        Instant now = Instant.now();
        String assertion = keys.sign(new JWTClaimsSet.Builder()
                .issuer(platform.clientId())
                .subject(platform.clientId())
                .audience(platform.tokenAudience())
                // Backdate it, since Moodle tolerates no clock skew.
                .issueTime(Date.from(now.minusSeconds(30)))
                .expirationTime(Date.from(now.plusSeconds(240)))
                .jwtID(UUID.randomUUID().toString())
                .claim(LtiClaims.LTI + "deployment_id", key.deployment())
                .build());
        String form = LmsUrlPolicy.query(Map.ofEntries(
                entry("grant_type", "client_credentials"),
                entry("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"),
                entry("client_assertion", assertion),
                entry("scope", key.scope())));
        try {
            JsonNode granted = http.call(
                            platform.origins(),
                            platform.tokenUrl(),
                            Map.ofEntries(
                                    entry("Content-Type", MediaType.APPLICATION_FORM_URLENCODED_VALUE),
                                    entry("Accept", MediaType.APPLICATION_JSON_VALUE)),
                            form)
                    .json();
            String value = granted.path("access_token").asString("");
            if (value.isEmpty()) {
                throw new LmsException("Its answer has none.", LmsException.NO_RESPONSE);
            }
            return new AccessToken(
                    value,
                    now.plusSeconds(Math.min(Math.max(granted.path("expires_in").asLong(0), 0), 3_600) * 9 / 10));
        } catch (LmsException failure) {
            boolean refused = failure.status() / 100 == 4 && failure.status() != HttpStatus.TOO_MANY_REQUESTS.value();
            throw new LmsException(
                    "The LMS gave no access token. " + failure.getMessage()
                            + (refused
                                    ? " An administrator should check there that the tool may use this service, and that its key set URL can be reached."
                                    : ""),
                    LmsException.NOT_SENT,
                    failure.reason(),
                    failure.retryAfter());
        }
    }
}
