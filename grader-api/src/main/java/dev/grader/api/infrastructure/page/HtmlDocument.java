package dev.grader.api.infrastructure.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.json.JsonMapper;

/** The single HTML document of all pages, and its Content Security Policy. */
@Component
public final class HtmlDocument {
    /** No inline script or style, nothing from another host, and no way for a script to turn text into markup. */
    static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private final String document;

    HtmlDocument() throws IOException {
        document = new ClassPathResource("web/index.html").getContentAsString(UTF_8);
    }

    ResponseEntity<String> page() {
        return response(HttpStatus.OK, POLICY + "; form-action 'self'; frame-ancestors 'none'", document);
    }

    /**
     * Returns the document for display in an LMS's frame. Any site may frame it, since an LMS's own address is not
     * known. That is safe because such a page never uses the session cookie.
     *
     * @param launch the instructions for the page's script, which it gets as JSON
     * @param message the text that the page shows until the script runs
     */
    public ResponseEntity<String> framed(HttpStatus status, Map<String, ?> launch, String message) {
        String filled = document.replace(
                        "<main ",
                        "<main data-launch=\"" + escaped(JsonMapper.shared().writeValueAsString(launch)) + "\" ")
                .replace("<!--message-->", "<p>" + escaped(message) + "</p>");
        return response(status, POLICY, filled);
    }

    static ResponseEntity<String> response(HttpStatus status, String policy, String html) {
        return ResponseEntity.status(status)
                .contentType(new MediaType(MediaType.TEXT_HTML, UTF_8))
                .cacheControl(CacheControl.noStore())
                .header("Content-Security-Policy", policy)
                .header("Referrer-Policy", "no-referrer")
                .header("X-Content-Type-Options", "nosniff")
                .body(html);
    }

    private static String escaped(String text) {
        return HtmlUtils.htmlEscape(text, "UTF-8");
    }
}
