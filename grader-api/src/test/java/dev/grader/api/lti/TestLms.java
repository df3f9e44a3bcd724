package dev.grader.api.lti;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * An LMS on loopback, with the documented quirks of Canvas or the observed ones of Moodle 4.5. It is at {@code localhost} and the grader at
 * {@code 127.0.0.1}, which to a browser are two sites.
 */
public final class TestLms implements AutoCloseable {
    public static final String LTI = "https://purl.imsglobal.org/spec/lti/claim/";
    public static final String LEARNER = "http://purl.imsglobal.org/vocab/lis/v2/membership#Learner";
    public static final String INSTRUCTOR = "http://purl.imsglobal.org/vocab/lis/v2/membership#Instructor";

    private static final String DEEP = "https://purl.imsglobal.org/spec/lti-dl/claim/";
    private static final JsonMapper JSON = JsonMapper.shared();

    /** The LMS product whose quirks are imitated. */
    public enum Mode {
        CANVAS,
        MOODLE
    }

    /** An HTTP response of the LMS. */
    record Reply(int status, String body, Map<String, String> headers) {
        static Reply of(Object json) {
            return new Reply(200, JSON.writeValueAsString(json), Map.of("Content-Type", "application/json"));
        }

        static Reply refusal(int status, String why) {
            return new Reply(status, why, Map.of());
        }

        static Reply busy(String retryAfter) {
            return new Reply(429, "busy", Map.of("Retry-After", retryAfter));
        }

        static Reply page(String html) {
            return new Reply(
                    200, "<!DOCTYPE html><title>LMS</title>" + html, Map.of("Content-Type", "text/html;charset=utf-8"));
        }
    }

    public final Mode mode;
    public final String name = "lms-" + UUID.randomUUID();
    public final String clientId = UUID.randomUUID().toString();
    public final TestGradebook gradebook = new TestGradebook(this);

    /** The items that Deep Linking has added. A link's id is its index here. */
    public final List<JsonNode> links = new CopyOnWriteArrayList<>();

    final List<Map<String, Object>> members = new CopyOnWriteArrayList<>();
    final AtomicInteger keyFetches = new AtomicInteger();
    volatile String tool;
    volatile RSAKey key = newKey();
    volatile JsonNode registration;

    /** The share of calls to its services that fail: half before they take effect, half after. */
    volatile double failing;

    /** The audience that token requests must have, or null for the token URL. */
    volatile String audience;

    /** Replies that replace the usual one, by a pattern of the request's path. */
    final Map<String, Reply> fixedReplies = new ConcurrentHashMap<>();

    /** The path of each request that has arrived. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    /** The latest Deep Linking response. */
    volatile JsonNode choice;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, ObjectNode> pending = new ConcurrentHashMap<>();
    private final Map<String, String> scopes = new ConcurrentHashMap<>();
    private final Random random = new Random(1);

    public TestLms(Mode mode, String tool) throws IOException {
        this.mode = mode;
        this.tool = tool;
        // Without TCP_NODELAY, each response would wait 40 ms for its header to be acknowledged.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyID(UUID.randomUUID().toString()).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    public String url() {
        return "http://localhost:" + server.getAddress().getPort();
    }

    String issuer() {
        return mode == Mode.CANVAS ? "https://canvas.instructure.com" : url();
    }

    /** Canvas serves its configuration from a host that is not the school's. Here that is another name of loopback. */
    public String configuration() {
        return (mode == Mode.CANVAS ? url().replace("localhost", "127.0.0.1") : url()) + "/config";
    }

    /** Returns the request body that registers this LMS manually. */
    public Map<String, Object> settings() {
        return new HashMap<>(Map.of(
                "issuer",
                issuer(),
                "clientId",
                clientId,
                "deploymentIds",
                List.of("7"),
                "authUrl",
                url() + "/auth",
                "tokenUrl",
                url() + "/token",
                "jwksUrl",
                url() + "/jwks"));
    }

    /** Returns the claims for launching the link with this index, or for Deep Linking if it is negative. */
    public ObjectNode launch(String course, String user, String role, int link) {
        long now = Instant.now().getEpochSecond();
        ObjectNode claims = JSON.createObjectNode()
                .put("iss", issuer())
                .put("aud", clientId)
                .put("sub", user)
                .put("name", "Name of " + user)
                .put("email", user + "@lms.example")
                .put("iat", now)
                .put("exp", now + 60)
                .put(LTI + "version", "1.3.0")
                .put(LTI + "deployment_id", "7")
                .put(LTI + "target_link_uri", tool + "/lti/launch");
        claims.putArray(LTI + "roles").add(role);
        claims.putObject(LTI + "tool_platform")
                .put("product_family_code", mode.name().toLowerCase(Locale.ROOT));
        claims.putObject(LTI + "context")
                .put("id", course)
                .put("label", "PL 101")
                .put("title", "Programming Languages");
        claims.putObject("https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice")
                .put("context_memberships_url", url() + "/members");
        ObjectNode grades = claims.putObject("https://purl.imsglobal.org/spec/lti-ags/claim/endpoint")
                .put("lineitems", url() + "/items" + gradebook.query());
        if (link < 0) {
            claims.put(LTI + "message_type", "LtiDeepLinkingRequest")
                    .putObject(DEEP + "deep_linking_settings")
                    .put("deep_link_return_url", url() + "/return")
                    .put("data", "opaque")
                    .put("accept_multiple", mode == Mode.MOODLE)
                    .putArray("accept_types")
                    .add("ltiResourceLink");
            return claims;
        }
        claims.put(LTI + "message_type", "LtiResourceLinkRequest")
                .putObject(LTI + "resource_link")
                .put("id", course + "-" + link)
                .put("title", links.get(link).path("title").asString());
        claims.set(LTI + "custom", links.get(link).get("custom").deepCopy());
        gradebook.ownColumns.add(course + "-" + link);
        grades.put("lineitem", gradebook.column(course + "-" + link));
        return claims;
    }

    /** The path and query with which the tool's login for these claims begins. */
    String login(ObjectNode claims, boolean storage) {
        String hint = UUID.randomUUID().toString();
        pending.put(hint, claims);
        return "/lti/login?iss=" + URLEncoder.encode(issuer(), UTF_8) + "&client_id=" + clientId
                + "&login_hint=u&lti_message_hint=" + URLEncoder.encode("a+b " + hint, UTF_8) + "&target_link_uri="
                + URLEncoder.encode(tool + "/lti/launch", UTF_8)
                + (mode == Mode.CANVAS ? "&deployment_id=7" : "&lti_deployment_id=7")
                + (storage ? "&lti_storage_target=_parent" : "");
    }

    /**
     * Returns the URL of a page that shows the launch in a frame. In Canvas mode, that page can store values for the
     * tool.
     */
    public String page(ObjectNode claims) {
        return url() + "/frame?src=" + URLEncoder.encode(tool + login(claims, mode == Mode.CANVAS), UTF_8);
    }

    /** Checks an authentication request against the specification, and returns the claims that answer it. */
    ObjectNode authorize(Map<String, String> request) {
        assertThat(request)
                .containsAllEntriesOf(Map.of(
                        "scope",
                        "openid",
                        "response_type",
                        "id_token",
                        "response_mode",
                        "form_post",
                        "prompt",
                        "none",
                        "client_id",
                        clientId,
                        "login_hint",
                        "u",
                        "redirect_uri",
                        tool + "/lti/launch"));
        String hint = request.get("lti_message_hint").replace("a+b ", "");
        // Moodle's hint works once.
        ObjectNode claims = mode == Mode.MOODLE ? pending.remove(hint) : pending.get(hint);
        assertThat(claims).as("Invalid request").isNotNull();
        return claims.deepCopy().put("nonce", request.get("nonce"));
    }

    String sign(ObjectNode claims) {
        return sign(claims, key);
    }

    static String sign(ObjectNode claims, RSAKey with) {
        try {
            var token = new JWSObject(
                    new JWSHeader.Builder(JWSAlgorithm.RS256)
                            .keyID(with.getKeyID())
                            .build(),
                    new Payload(claims.toString()));
            token.sign(new RSASSASigner(with));
            return token.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Receives a Deep Linking response. */
    void accept(String jwt) throws Exception {
        JsonNode claims = verified(jwt);
        assertThat(Stream.of("iss", "aud", LTI + "message_type", LTI + "deployment_id", DEEP + "data")
                        .map(claim -> claims.path(claim).asString()))
                .containsExactly(clientId, issuer(), "LtiDeepLinkingResponse", "7", "opaque");
        choice = claims;
        claims.get(DEEP + "content_items").forEach(links::add);
    }

    static Map<String, String> parameters(String encoded) {
        return Stream.of(encoded.split("&"))
                .filter(pair -> pair.contains("="))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }

    private JsonNode verified(String jwt) throws Exception {
        SignedJWT token = SignedJWT.parse(jwt);
        JWK published = JWKSet.load(URI.create(tool + "/lti/jwks").toURL())
                .getKeyByKeyId(token.getHeader().getKeyID());
        assertThat(published.isPrivate()).isFalse();
        assertThat(token.verify(new RSASSAVerifier(published.toRSAKey()))).isTrue();
        return JSON.readTree(token.getPayload().toString());
    }

    private void serve(HttpExchange exchange) throws IOException {
        Reply reply;
        try {
            double luck = exchange.getRequestURI().getPath().matches("/(token|items).*") ? random.nextDouble() : 1;
            reply = luck < failing / 2 ? Reply.refusal(503, "down") : route(exchange);
            reply = luck < failing ? Reply.refusal(502, "the answer was lost") : reply;
        } catch (Exception | AssertionError wrong) {
            reply = Reply.refusal(400, String.valueOf(wrong));
        }
        try (exchange) {
            byte[] body = reply.body().getBytes(UTF_8);
            reply.headers().forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Reply route(HttpExchange exchange) throws Exception {
        Map<String, String> query =
                parameters(requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""));
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        String path = exchange.getRequestURI().getPath();
        requests.add(path);
        for (Map.Entry<String, Reply> fixed : fixedReplies.entrySet()) {
            if (path.matches(fixed.getKey())) {
                return fixed.getValue();
            }
        }
        String bearer = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"))
                .replace("Bearer ", "");
        return switch (path) {
            case "/jwks" -> {
                keyFetches.incrementAndGet();
                yield Reply.of(new JWKSet(key).toJSONObject());
            }
            case "/huge" -> Reply.of("x".repeat(9 << 20));
            case "/moved" -> new Reply(302, "moved", Map.of("Location", url() + "/jwks"));
            case "/config" ->
                mode == Mode.CANVAS && !bearer.equals("once")
                        ? Reply.refusal(401, "no token")
                        : Reply.of(Map.of(
                                "issuer",
                                issuer(),
                                "authorization_endpoint",
                                url() + "/auth",
                                "token_endpoint",
                                url() + "/token",
                                "jwks_uri",
                                url() + "/jwks",
                                "registration_endpoint",
                                url() + "/register"));
            case "/register" -> {
                assertThat(bearer).isEqualTo("once");
                registration = JSON.readTree(body);
                yield Reply.of(Map.of(
                        "client_id",
                        clientId,
                        "https://purl.imsglobal.org/spec/lti-tool-configuration",
                        Map.of("deployment_id", "7")));
            }
            case "/frame" ->
                Reply.page(
                        "<p id=form></p><script>const kept = {}; function added() { form.textContent = 'The form has the choice.'; }"
                                + "addEventListener('message', ({data, source, origin}) => { if (data.subject === 'lti.put_data') kept[data.key] = data.value; "
                                + "source.postMessage({subject: data.subject + '.response', message_id: data.message_id, key: data.key, value: kept[data.key]}, origin); });</script>"
                                + "<iframe title=Tool width=1150 height=800 src='" + query.get("src") + "'></iframe>");
            case "/auth" ->
                Reply.page("<form method=post action='" + query.get("redirect_uri")
                        + "'><input type=hidden name=state value='" + query.get("state")
                        + "'><input type=hidden name=id_token value='" + sign(authorize(query))
                        + "'></form><script>document.forms[0].submit()</script>");
            case "/return" -> {
                accept(parameters(body).get("JWT"));
                // Like Moodle, it hands the choice to its form only from within the form's frame.
                yield Reply.page("<script>if (window !== top) parent.added()</script>");
            }
            case "/token" -> token(parameters(body));
            case "/members" ->
                scopes.getOrDefault(bearer, "").endsWith("contextmembership.readonly")
                        ? members(Integer.parseInt(query.getOrDefault("from", "0")))
                        : Reply.refusal(401, "scope");
            default -> gradebook.serve(exchange, scopes.getOrDefault(bearer, ""), body);
        };
    }

    private Reply token(Map<String, String> form) throws Exception {
        JsonNode assertion = verified(form.get("client_assertion"));
        assertThat(List.of(
                        form.get("grant_type"),
                        assertion.get("sub").asString(),
                        assertion.get("aud").asString()))
                .containsExactly("client_credentials", clientId, requireNonNullElse(audience, url() + "/token"));
        // Moodle allows no skew, and its clock is a little behind.
        assertThat(Instant.now().getEpochSecond() - (mode == Mode.MOODLE ? 10 : 0))
                .isBetween(assertion.get("iat").asLong(), assertion.get("exp").asLong());
        String token = UUID.randomUUID().toString();
        scopes.put(token, form.get("scope"));
        Reply granted = Reply.of(Map.of("access_token", token, "expires_in", 3_600));
        return mode == Mode.MOODLE
                ? new Reply(200, granted.body(), Map.of("Content-Type", "text/html; charset=utf-8"))
                : granted;
    }

    void forgetTokens() {
        scopes.clear();
    }

    private Reply members(int from) {
        int to = Math.min(from + 50, members.size());
        String next = to < members.size() ? ", <" + url() + "/members?from=" + to + ">; rel=\"next\"" : "";
        return new Reply(
                200,
                JSON.writeValueAsString(Map.of("members", members.subList(from, to))),
                Map.of("Link", "<" + url() + "/members?since=1>; rel=\"differences\"" + next));
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
