/**
 * Loads rule files: parses each, merges it with those that it extends, and reports errors with file and line. Uses the
 * grammar, the term parser and the rule compiler.
 */
@NullMarked
package dev.grader.core.internal.language.loader;

import org.jspecify.annotations.NullMarked;
