package dev.grader.api.lti.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.infrastructure.http.ProblemException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Decides which URLs are acceptable for an LMS, and builds query strings. */
@Component
public final class LmsUrlPolicy {
    private static final Pattern LOOPBACK =
            Pattern.compile("http://(localhost|127(\\.[0-9]{1,3}){3}|\\[::1])(:[0-9]+)?");

    private static final Pattern HOSTED_CANVAS =
            Pattern.compile("https://canvas(\\.beta|\\.test)?\\.instructure\\.com");

    private final boolean allowLoopback;

    LmsUrlPolicy(Environment settings) {
        allowLoopback = settings.getProperty("grader.lti.allow-loopback", Boolean.class, false);
    }

    /** Returns the URL's scheme, host and any non-default port; or empty unless it is a plain http or https URL. */
    public static Optional<String> origin(String url) {
        try {
            URI uri = new URI(url);
            String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
            if (uri.getHost() == null || uri.getRawUserInfo() != null || !scheme.matches("https?")) {
                return Optional.empty();
            }
            boolean usual = uri.getPort() == -1 || uri.getPort() == (scheme.equals("https") ? 443 : 80);
            return Optional.of(
                    scheme + "://" + uri.getHost().toLowerCase(Locale.ROOT) + (usual ? "" : ":" + uri.getPort()));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** URL-encodes the parameters, for a query string or a form body. */
    public static String query(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .map(one -> URLEncoder.encode(one.getKey(), UTF_8) + "=" + URLEncoder.encode(one.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
    }

    /** Appends the parameters to the URL, after any that it has. */
    public static String withQuery(String url, Map<String, String> parameters) {
        return url + (url.contains("?") ? "&" : "?") + query(parameters);
    }

    public boolean isAllowed(String url) {
        return origin(url)
                .filter(origin -> origin.startsWith("https://") || isAllowedLoopback(origin))
                .isPresent();
    }

    /** Returns whether this is the issuer that all schools on hosted Canvas share, or that of their beta or test sites. */
    static boolean isHostedCanvas(String origin) {
        return HOSTED_CANVAS.matcher(origin).matches();
    }

    boolean isAllowedLoopback(String origin) {
        return allowLoopback && LOOPBACK.matcher(origin).matches();
    }

    /** Returns the URL if it is allowed, or throws a 400 that names the field. */
    public String require(String field, String url) {
        if (!isAllowed(url)) {
            throw ProblemException.badField(field, "must be an https URL, but it is " + ProblemException.quote(url));
        }
        return url;
    }
}
