/**
 * Registered LMSs and their courses, our signing keys and theirs, and the service's only HTTP client. Uses neither
 * {@code launch} nor {@code sync}.
 */
@NullMarked
package dev.grader.api.lti.platform;

import org.jspecify.annotations.NullMarked;
