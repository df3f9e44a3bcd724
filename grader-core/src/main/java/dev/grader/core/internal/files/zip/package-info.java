/**
 * Internal. Lists and reads the files of a zip or a folder, within size limits. An entry's name is never used as a path
 * here. It uses only {@code text}.
 */
@NullMarked
package dev.grader.core.internal.files.zip;

import org.jspecify.annotations.NullMarked;
