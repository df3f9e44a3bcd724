package dev.grader.api.auth.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.SignedJWT;
import dev.grader.api.Client;
import dev.grader.api.Eventually;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import dev.grader.api.auth.access.Accounts;
import dev.grader.api.infrastructure.page.Browser;
import java.net.InetAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.http.OAuth2HttpRequest;
import no.nav.security.mock.oauth2.http.OAuth2HttpResponse;
import no.nav.security.mock.oauth2.http.OAuth2HttpResponseKt;
import no.nav.security.mock.oauth2.http.Route;
import no.nav.security.mock.oauth2.token.DefaultOAuth2TokenCallback;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.util.UriComponentsBuilder;

/** Signs in through a mock provider on loopback, at an instance that compares the claim {@code number} with student numbers. */
@ExtendWith(RunningService.Extension.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OidcSignInTest {
    private static final String ISSUER_ID = "campus";

    /** An ID token that the provider's token endpoint gives instead of its own, or null. */
    private volatile String substitute;

    private final MockOAuth2Server provider = new MockOAuth2Server(new Route() {
        @Override
        public boolean match(OAuth2HttpRequest request) {
            return substitute != null && request.getUrl().encodedPath().endsWith("/token");
        }

        @Override
        public OAuth2HttpResponse invoke(OAuth2HttpRequest request) {
            return OAuth2HttpResponseKt.json(
                    Map.of("access_token", "any", "token_type", "Bearer", "id_token", substitute));
        }
    });

    private ConfigurableApplicationContext instance;
    private Client admin;
    private TestCourse course;

    /** A login at the moment when the provider sends the browser back. */
    private record Login(String cookie, String callback, String nonce) {}

    @BeforeAll
    void start(RunningService service) throws SQLException {
        provider.start(InetAddress.getLoopbackAddress(), 0);
        instance = RunningService.start(
                service.newDatabase(),
                "--grader.oidc.issuer=" + provider.issuerUrl(ISSUER_ID),
                "--grader.oidc.client-id=grader",
                "--grader.oidc.client-secret=secret",
                "--grader.oidc.claim=number",
                "--grader.oidc.match=sis");
        admin = RunningService.admin(instance);
        course = TestCourse.create(admin);
        enrol(course, "s1", "1001");
    }

    @AfterAll
    void stop() {
        instance.close();
        provider.shutdown();
    }

    private void enrol(TestCourse in, String user, String number) {
        admin.put(
                        in.path() + "/members/" + user,
                        Map.of("role", "student", "email", user + "@uni.example", "ids", Map.of("sis", number)))
                .expect(201);
    }

    private Login begin(String next) {
        Response redirect = admin.anonymous()
                .get("/oidc/login?next=" + URLEncoder.encode(next, UTF_8))
                .expect(302);
        URI authorize = URI.create(redirect.header("Location"));
        assertThat(authorize.getQuery()).contains("code_challenge_method=S256");
        HttpResponse<Void> back = admin.http()
                .sendAsync(HttpRequest.newBuilder(authorize).build(), HttpResponse.BodyHandlers.discarding())
                .join();
        return new Login(
                redirect.header("Set-Cookie").split(";")[0],
                back.headers().firstValue("Location").orElseThrow().replace("http://127.0.0.1:" + admin.port(), ""),
                UriComponentsBuilder.fromUri(authorize).build().getQueryParams().getFirst("nonce"));
    }

    private Response finish(Login login) {
        return admin.anonymous().with("Cookie", login.cookie()).get(login.callback());
    }

    private void nextToken(Map<String, ?> claims) {
        provider.enqueueCallback(new DefaultOAuth2TokenCallback(ISSUER_ID, "someone", "JWT", null, claims));
    }

    private Response signIn(String next, Map<String, ?> claims) {
        nextToken(claims);
        return finish(begin(next));
    }

    private static Optional<String> session(Response response) {
        return response.response().headers().allValues("Set-Cookie").stream()
                .map(cookie -> cookie.split(";")[0])
                .filter(cookie -> cookie.startsWith("grader_session=grader_"))
                .findFirst();
    }

    private Client browser(Response signedIn) {
        return admin.anonymous().with("Cookie", session(signedIn.expect(302)).orElseThrow());
    }

    private static void assertRefused(Response page, String cause) {
        assertThat(page.status()).isEqualTo(403);
        assertThat(page.body()).contains(cause);
        assertThat(session(page)).isEmpty();
    }

    @Test
    void theNamedClaimOpensItsRosterRowsCourseAlone() {
        TestCourse other = TestCourse.create(admin);
        admin.put(other.path() + "/members/s1", Map.of("role", "instructor")).expect(201);

        Response signedIn = signIn("/" + course.exercise(), Map.of("number", 1001));

        assertThat(signedIn.header("Location")).isEqualTo("/" + course.exercise());
        assertThat(browser(signedIn).get("session").text("/user")).isEqualTo("s1");
        browser(signedIn).get(course.path()).expect(200);
        browser(signedIn).get(other.path()).expect(404);
    }

    @Test
    void noOtherClaimJoinsARow() {
        assertRefused(
                signIn("/", Map.of("number", "9", "sub", "s1", "email", "s1@uni.example")), "No course here has you");
        assertRefused(signIn("/", Map.of("sub", "1001")), "did not send the claim number");
    }

    @Test
    void someoneInSeveralCoursesChoosesOne() {
        TestCourse second = TestCourse.create(admin);
        enrol(course, "s2", "1002");
        enrol(second, "s2-again", "1002");

        Response undecided = signIn("/", Map.of("number", "1002"));

        assertThat(undecided.header("Location")).startsWith("/?courses=").contains(course.id(), second.id());
        assertThat(session(undecided)).isEmpty();
        assertThat(browser(signIn("/" + second.path(), Map.of("number", "1002")))
                        .get("session")
                        .text("/user"))
                .isEqualTo("s2-again");
    }

    @ParameterizedTest
    @CsvSource({"iss, https://other.invalid, iss=", "aud, another-client, aud=", "nonce, another, invalid_nonce"})
    void aWrongIssuerAudienceOrNonceIsRefused(String claim, String value, String cause) {
        assertRefused(signIn("/", Map.of("number", "1001", claim, value)), cause);
    }

    @Test
    void onlyTheProvidersSignatureCounts() throws Exception {
        Login login = begin("/");
        SignedJWT genuine = provider.issueToken(
                ISSUER_ID,
                "grader",
                new DefaultOAuth2TokenCallback(
                        ISSUER_ID,
                        "someone",
                        "JWT",
                        List.of("grader"),
                        Map.of("number", "1001", "nonce", login.nonce())));
        var forged = new SignedJWT(genuine.getHeader(), genuine.getJWTClaimsSet());
        forged.sign(new RSASSASigner(new RSAKeyGenerator(2048).generate()));
        try {
            substitute = forged.serialize();
            assertRefused(finish(login), "Invalid signature");
            substitute = genuine.serialize();
            Response accepted = finish(login);
            assertThat(session(accepted)).as(accepted.body()).isPresent();
        } finally {
            substitute = null;
        }
    }

    @Test
    void aLoginEndsOnlyInTheBrowserThatBeganIt() {
        Login login = begin("/");
        assertRefused(finish(new Login(begin("/").cookie(), login.callback(), "")), "another browser");
        assertRefused(finish(new Login(login.cookie().replace("=", "=x"), login.callback(), "")), "another browser");
        assertRefused(
                finish(new Login(login.cookie(), login.callback().replace("code=", "error=access_denied&x="), "")),
                "access_denied");
    }

    @ParameterizedTest
    @ValueSource(strings = {"//other.invalid", "/\\other.invalid", "https://other.invalid", "/\t/other.invalid"})
    void aLoginLeadsToNoOtherSite(String next) {
        assertThat(signIn(next, Map.of("number", "1001")).header("Location")).isEqualTo("/");
    }

    @Test
    void aUserIdOpensTheWholeAccountButNoAdministratorsAndNoUnverifiedAddress() {
        admin.put(course.path() + "/members/s3@uni.example", Map.of("role", "student"))
                .expect(201);
        var accounts = new OidcAccounts(
                instance.getBean(Accounts.class), instance.getBean(JdbcClient.class), settings(Map.of()));

        assertThat(accounts.find(Map.of("email", "S3@uni.example")))
                .containsExactly(new OidcAccounts.Match("s3@uni.example", null));
        assertThatThrownBy(() -> accounts.find(Map.of("email", "admin")))
                .hasMessageContaining("No course here has you");
        assertThatThrownBy(() -> accounts.find(Map.of("email", "s3@uni.example", "email_verified", false)))
                .hasMessageContaining("not verified");
    }

    @ParameterizedTest
    @CsvSource({
        "claim, '', GRADER_OIDC_CLAIM must be set",
        "issuer, http://login.uni.example, must be an https URL",
        "match, name, must be one of"
    })
    void aWrongSettingIsNamed(String name, String value, String message) {
        assertThatThrownBy(() -> settings(Map.of(name, value))).hasMessageContaining(message);
    }

    @Test
    void aConfigurationOfAnotherIssuerIsNotUsed() {
        var misnamed = new OidcProvider(settings(Map.of("issuer", provider.issuerUrl(ISSUER_ID) + "/")));
        assertThatThrownBy(() -> misnamed.authorizationUrl(new PendingLogin("secret", "/"), ""))
                .hasMessageContaining("but GRADER_OIDC_ISSUER is");
    }

    @Test
    void withoutAnIssuerThereAreNoRoutes(RunningService service) {
        assertThat(admin.anonymous().get("/oidc").status()).isEqualTo(204);
        assertThat(service.admin().anonymous().get("/oidc").status()).isEqualTo(404);
    }

    @Test
    @Tag("slow")
    void thePageOffersTheProviderAndRenewsASessionThroughIt() {
        TestCourse second = TestCourse.create(admin);
        enrol(course, "s4", "1004");
        enrol(second, "s4", "1004");
        try (var browser = new Browser()) {
            browser.driver.get("http://127.0.0.1:" + admin.port());
            nextToken(Map.of("number", "1004"));
            browser.click("Sign in with your university account");
            browser.see("You are in several courses");
            nextToken(Map.of("number", "1004"));
            browser.click(second.id());
            browser.see("Sign out");

            browser.driver.manage().deleteAllCookies();
            browser.clickAt("//main//a[contains(@href, '/exercises/division')]");
            nextToken(Map.of("number", "1004"));
            browser.click("Sign in with your university account, in a new tab");
            Eventually.isTrue(() -> browser.driver.manage().getCookieNamed("grader_session") != null);
            // This brings the first tab to the front again.
            browser.driver.switchTo().window(browser.driver.getWindowHandle());
            browser.click("I have signed in there");
            browser.see("Hand in");
        }
    }

    private static OidcSettings settings(Map<String, String> changes) {
        Map<String, String> values = new HashMap<>(Map.of(
                "issuer",
                "https://login.uni.example",
                "client-id",
                "grader",
                "client-secret",
                "secret",
                "claim",
                "email"));
        values.putAll(changes);
        Map<String, Object> properties = new HashMap<>();
        values.forEach((name, value) -> properties.put("grader.oidc." + name, value));
        var environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("test", properties));
        return new OidcSettings(environment);
    }
}
