/**
 * Sends grades to an LMS (AGS) from an outbox table that database triggers fill, and fetches its roster (NRPS). Uses
 * {@code platform}.
 */
@NullMarked
package dev.grader.api.lti.sync;

import org.jspecify.annotations.NullMarked;
