/**
 * Internal. Reads and writes the CSV that LMSs and spreadsheets exchange, and rounds points. It uses only {@code text}.
 */
@NullMarked
package dev.grader.core.internal.files.csv;

import org.jspecify.annotations.NullMarked;
