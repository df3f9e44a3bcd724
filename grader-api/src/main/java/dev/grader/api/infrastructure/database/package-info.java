/**
 * Runs an embedded PostgreSQL in the data folder when no server is configured, dumps and restores a database, and
 * converts column values. Knows no table by name.
 */
@NullMarked
package dev.grader.api.infrastructure.database;

import org.jspecify.annotations.NullMarked;
