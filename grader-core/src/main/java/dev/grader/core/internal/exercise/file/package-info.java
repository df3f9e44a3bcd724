/**
 * Reads exercise files, in YAML or JSON, and refuses a faulty one with its line and key. It knows text, and nothing of
 * rules or terms.
 */
@NullMarked
package dev.grader.core.internal.exercise.file;

import org.jspecify.annotations.NullMarked;
