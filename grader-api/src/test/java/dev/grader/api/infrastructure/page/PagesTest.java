package dev.grader.api.infrastructure.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.RunningService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class PagesTest {
    @Test
    void aPageAllowsNothingInlineOrForeignAndOnlyAnLmssMayBeFramed(RunningService service) {
        Client anyone = service.admin().anonymous();

        assertThat(anyone.get("/courses/any/gradebook").expect(200).header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe", "http");
        assertThat(anyone.get("/lti/app/courses/any").expect(200).header("Content-Security-Policy"))
                .contains("script-src 'self';")
                .doesNotContain("frame-ancestors");
        assertThat(anyone.with("Accept-Encoding", "gzip")
                        .get("/assets/proof/tree.js")
                        .expect(200)
                        .header("Content-Encoding"))
                .isEqualTo("gzip");
        anyone.get("/assets/none.js").expect(404);
    }
}
