/**
 * The URLs to which an LMS sends browsers: OIDC login, launch, Dynamic Registration and Deep Linking. Uses
 * {@code platform} and {@code sync}.
 */
@NullMarked
package dev.grader.api.lti.launch;

import org.jspecify.annotations.NullMarked;
