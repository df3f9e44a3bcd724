package dev.grader.api.lti.platform;

import java.util.Arrays;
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

    /** Stores the service URLs from a launch. A null leaves the stored URL unchanged. */
    public void updateServiceUrls(LmsCourse lmsCourse, @Nullable String memberships, @Nullable String lineItems) {
        if ((memberships != null && !memberships.equals(lmsCourse.memberships()))
                || (lineItems != null && !lineItems.equals(lmsCourse.lineItems()))) {
            jdbc.sql(
                            "UPDATE context SET memberships_url = coalesce(?, memberships_url), line_items_url = coalesce(?, line_items_url) WHERE course_id = ?")
                    .params(Arrays.asList(memberships, lineItems, lmsCourse.course()))
                    .update();
        }
    }

    private Optional<LmsCourse> find(String condition, Object... values) {
        return jdbc.sql("SELECT * FROM context WHERE " + condition)
                .params(values)
                .query(Row.class)
                .optional()
                .map(row -> new LmsCourse(
                        row.courseId(),
                        platforms.find(row.platform()).orElseThrow(),
                        row.deploymentId(),
                        row.membershipsUrl(),
                        row.lineItemsUrl(),
                        row.copyKey()));
    }
}
