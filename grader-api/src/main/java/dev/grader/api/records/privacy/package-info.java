/** Exports and erases one user's data. It alone reaches into every feature's tables, and a test holds that it knows them all. */
@NullMarked
package dev.grader.api.records.privacy;

import org.jspecify.annotations.NullMarked;
