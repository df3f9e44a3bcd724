/**
 * The service's entry points: {@link dev.grader.api.Server} starts it, and {@link dev.grader.api.Backups} saves and
 * restores its database. Everything else is in seven areas, each of which uses only those before it:
 * {@code infrastructure}, {@code auth}, {@code ledger}, {@code course}, {@code submission}, {@code records},
 * {@code lti}. PostgreSQL holds all state, so instances are interchangeable.
 */
@NullMarked
package dev.grader.api;

import org.jspecify.annotations.NullMarked;
