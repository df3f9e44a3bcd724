package dev.grader.api.infrastructure.http;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The service's public base URL, for the links that it gives to people and LMSs. */
@Component
public final class PublicUrl {
    private static final Pattern HOST = Pattern.compile("(.+?)(?::([0-9]{1,5}))?");

    private final String configured;

    PublicUrl(Environment settings) {
        configured = settings.getProperty("grader.public-url", "").strip().replaceFirst("/$", "");
        if (!configured.matches("|https?://[^/?#@\\s]+")) {
            throw new IllegalArgumentException(
                    "GRADER_PUBLIC_URL must have the form https://HOST or https://HOST:PORT");
        }
    }

    /** Returns the configured URL, or else the one that this request was sent to. It has no trailing slash. */
    public String of(HttpServletRequest request) {
        if (!configured.isEmpty()) {
            return configured;
        }
        var url = ServletUriComponentsBuilder.fromContextPath(request);
        portInHost(request)
                .filter(port -> port != (request.isSecure() ? 443 : 80))
                .ifPresent(url::port);
        return url.toUriString();
    }

    /**
     * Returns the port that follows the host's name in the request's headers. If a proxy forwards the scheme but sends no
     * X-Forwarded-Port, as Caddy does, the server assumes the scheme's usual port and drops this one.
     */
    private static Optional<Integer> portInHost(HttpServletRequest request) {
        return Stream.of("X-Forwarded-Host", HttpHeaders.HOST)
                .filter(name -> request.getHeader("X-Forwarded-Port") == null)
                .flatMap(name -> Stream.ofNullable(request.getHeader(name)))
                .map(HOST::matcher)
                .filter(host -> host.matches() && host.group(1).equalsIgnoreCase(request.getServerName()))
                .findFirst()
                .map(host -> host.group(2))
                .map(Integer::valueOf);
    }

    public String orElse(String otherwise) {
        return configured.isEmpty() ? otherwise : configured;
    }

    public boolean isSecure(HttpServletRequest request) {
        return of(request).startsWith("https:");
    }
}
