/**
 * Internal. Writes a class's results: the table of grades, feedback files, the class report, a filled-in LMS gradebook
 * and Gradescope's results.json. It uses reports and CSV, and grades nothing itself.
 */
@NullMarked
package dev.grader.core.internal.files.results;

import org.jspecify.annotations.NullMarked;
