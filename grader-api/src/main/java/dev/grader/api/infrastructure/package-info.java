/**
 * Technical services that every feature needs: HTTP errors, request bodies, the database, background jobs, web pages
 * and limits on concurrent grading. This area knows nothing of users or courses, and uses no other area.
 */
@NullMarked
package dev.grader.api.infrastructure;

import org.jspecify.annotations.NullMarked;
