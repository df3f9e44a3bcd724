/**
 * Integration with learning management systems through LTI 1.3: registrations and keys in {@code platform}, grade
 * passback and rosters in {@code sync}, and logins in {@code launch}. May use every other area; none uses it.
 */
@NullMarked
package dev.grader.api.lti;

import org.jspecify.annotations.NullMarked;
