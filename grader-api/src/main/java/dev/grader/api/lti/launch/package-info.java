/** The LMS's entry points: login, launch and registration; and Deep Linking. */
@NullMarked
package dev.grader.api.lti.launch;

import org.jspecify.annotations.NullMarked;
