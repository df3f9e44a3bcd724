package dev.grader.api.infrastructure.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.RunningService;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(RunningService.Extension.class)
class PublicUrlTest {
    @ParameterizedTest
    @CsvSource({
        "http,  ,                    ,     http://127.0.0.1:PORT",
        "http,  127.0.0.1:8080,      ,     http://127.0.0.1:8080",
        "https, grader.example:8443, ,     https://grader.example:8443",
        "https, grader.example:443,  ,     https://grader.example",
        "https, grader.example,      ,     https://grader.example",
        "https, grader.example:8080, 8443, https://grader.example:8443"
    })
    void aLinkHasTheAddressThatTheProxyWasAskedFor(
            String scheme, String host, String port, String site, RunningService service) {
        Client proxy = service.admin().with("X-Forwarded-Proto", scheme);
        proxy = host == null ? proxy : proxy.with("X-Forwarded-Host", host);
        proxy = port == null ? proxy : proxy.with("X-Forwarded-Port", port);

        String link = proxy.post("users/" + service.newCourse().enrol("student").user() + "/invitations", "")
                .text("/link");

        assertThat(link).startsWith(site.replace("PORT", String.valueOf(service.port())) + "/welcome#");
    }
}
