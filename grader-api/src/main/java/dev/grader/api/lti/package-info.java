/** LTI 1.3: registrations and keys in {@code platform}, logins in {@code launch}, and the LMS's services in {@code sync}. */
@NullMarked
package dev.grader.api.lti;

import org.jspecify.annotations.NullMarked;
