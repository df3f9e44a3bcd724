package dev.grader.api.lti.platform;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The LMS's course that one of ours belongs to.
 *
 * @param memberships the URL of its roster, if the LMS offers one
 * @param lineItems the URL of its gradebook's columns, likewise
 * @param copyKey what its links carry, so that a copy of it can show where it came from
 */
public record LmsCourse(
        String course,
        Platform platform,
        String deployment,
        @Nullable String memberships,
        @Nullable String lineItems,
        UUID copyKey) {}
