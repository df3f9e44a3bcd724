/** Internal. Reads rule files, merges each with those that it extends, and refuses a faulty one with its line. */
@NullMarked
package dev.grader.core.internal.language.loader;

import org.jspecify.annotations.NullMarked;
