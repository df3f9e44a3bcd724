/**
 * Internal. Reads exercise files in YAML or JSON, and reports errors with their line and key. It uses only
 * {@code text}, and knows nothing of rules or terms.
 */
@NullMarked
package dev.grader.core.internal.exercise.file;

import org.jspecify.annotations.NullMarked;
