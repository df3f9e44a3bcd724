/** Sends grades to an LMS from an outbox, which the database's triggers fill; and fetches its roster. */
@NullMarked
package dev.grader.api.lti.sync;

import org.jspecify.annotations.NullMarked;
