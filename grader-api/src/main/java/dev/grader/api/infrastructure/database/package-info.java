/**
 * Runs a PostgreSQL in the data folder when no other is configured. It knows no feature and no table.
 */
@NullMarked
package dev.grader.api.infrastructure.database;

import org.jspecify.annotations.NullMarked;
