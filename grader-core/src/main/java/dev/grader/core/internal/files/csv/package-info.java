/** What goes in a gradebook: points, and the CSV that LMSs and spreadsheets exchange. */
@NullMarked
package dev.grader.core.internal.files.csv;

import org.jspecify.annotations.NullMarked;
