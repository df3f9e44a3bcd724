package dev.grader.api.infrastructure.http;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The service's public base URL, for the links that it gives to people and LMSs. */
@Component
public final class PublicUrl {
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
        return orElse(ServletUriComponentsBuilder.fromContextPath(request).toUriString());
    }

    public String orElse(String otherwise) {
        return configured.isEmpty() ? otherwise : configured;
    }

    public boolean isSecure(HttpServletRequest request) {
        return of(request).startsWith("https:");
    }
}
