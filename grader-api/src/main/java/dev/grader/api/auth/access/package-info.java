/**
 * Identifies the caller and decides what they may do. Owns the tables of accounts and tokens, and reads those of
 * courses and members. Every route checks its caller, through {@code AccessControl} or a {@code CourseAccess}
 * parameter, before it reads the request body.
 */
@NullMarked
package dev.grader.api.auth.access;

import org.jspecify.annotations.NullMarked;
