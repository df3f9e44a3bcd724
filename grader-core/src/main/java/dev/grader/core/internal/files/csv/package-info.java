/**
 * Internal. Reads and writes the CSV that LMSs and spreadsheets exchange, reads Excel workbooks, and rounds points. It
 * uses {@code text} and {@code zip}.
 */
@NullMarked
package dev.grader.core.internal.files.csv;

import org.jspecify.annotations.NullMarked;
