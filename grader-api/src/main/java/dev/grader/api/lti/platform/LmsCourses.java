package dev.grader.api.lti.platform;

import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of LMS courses. */
@Component
public final class LmsCourses {
    private record Row(
            String courseId,
            String platform,
            String deploymentId,
            @Nullable String productCode,
            @Nullable String membershipsUrl,
            @Nullable String lineItemsUrl,
            UUID copyKey) {}

    private final JdbcClient jdbc;
    private final Platforms platforms;

    LmsCourses(JdbcClient jdbc, Platforms platforms) {
        this.jdbc = jdbc;
        this.platforms = platforms;
    }

    public Optional<LmsCourse> of(String course) {
        return find("course_id = ?", course);
    }

    public Optional<LmsCourse> of(Platform platform, String deployment, String id) {
        return find("platform = ? AND deployment_id = ? AND context_id = ?", platform.name(), deployment, id);
    }

    public Optional<LmsCourse> withCopyKey(UUID key) {
        return find("copy_key = ?", key);
    }

    public void add(String course, Platform platform, String deployment, String id) {
        jdbc.sql("INSERT INTO context (course_id, platform, deployment_id, context_id) VALUES (?, ?, ?, ?)")
                .params(course, platform.name(), deployment, id)
                .update();
    }

    /** Stores what a launch says about the course. A null leaves the stored value unchanged. */
    public void update(
            String course, @Nullable String product, @Nullable String memberships, @Nullable String lineItems) {
        jdbc.sql("""
                        UPDATE context SET product_code = coalesce(:product, product_code),
                            memberships_url = coalesce(:memberships, memberships_url),
                            line_items_url = coalesce(:lineItems, line_items_url)
                        WHERE course_id = :course AND (product_code, memberships_url, line_items_url) IS DISTINCT FROM
                            (coalesce(:product, product_code), coalesce(:memberships, memberships_url), coalesce(:lineItems, line_items_url))""")
                .param("course", course)
                .param("product", product)
                .param("memberships", memberships)
                .param("lineItems", lineItems)
                .update();
    }

    private Optional<LmsCourse> find(String condition, Object... values) {
        return jdbc.sql("SELECT * FROM context WHERE " + condition)
                .params(values)
                .query(Row.class)
                .optional()
                .map(row -> {
                    Platform platform = platforms.find(row.platform()).orElseThrow();
                    return new LmsCourse(
                            row.courseId(),
                            platform,
                            LmsProduct.of(row.productCode(), platform),
                            row.deploymentId(),
                            row.membershipsUrl(),
                            row.lineItemsUrl(),
                            row.copyKey());
                });
    }
}
