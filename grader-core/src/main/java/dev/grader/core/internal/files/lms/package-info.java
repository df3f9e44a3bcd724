/**
 * Internal. Groups the files of an LMS's download by student. It uses {@code zip} and {@code match}, and knows nothing of
 * exercises.
 */
@NullMarked
package dev.grader.core.internal.files.lms;

import org.jspecify.annotations.NullMarked;
