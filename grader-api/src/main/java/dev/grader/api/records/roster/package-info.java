/** Enrolling people one by one or from a file, and telling which member an outsider is. */
@NullMarked
package dev.grader.api.records.roster;

import org.jspecify.annotations.NullMarked;
