package dev.grader.api.lti.platform;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The course in an LMS (an LTI "context") that one of our courses belongs to.
 *
 * @param memberships the URL of its roster, if the LMS offers one
 * @param lineItems the URL of its gradebook columns, if the LMS offers them
 * @param copyKey a key that its links carry, by which a copy of the course identifies the original
 */
public record LmsCourse(
        String course,
        Platform platform,
        LmsProduct product,
        String deployment,
        @Nullable String memberships,
        @Nullable String lineItems,
        UUID copyKey) {}
