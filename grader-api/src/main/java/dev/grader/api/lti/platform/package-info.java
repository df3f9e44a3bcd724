/** The LMSs that are registered, our keys and theirs, and the only HTTP client of the service. */
@NullMarked
package dev.grader.api.lti.platform;

import org.jspecify.annotations.NullMarked;
