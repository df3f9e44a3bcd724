/**
 * Internal. Decides whose a file of an LMS's download is, for the command and the service alike. It uses only
 * {@code text}.
 */
@NullMarked
package dev.grader.core.internal.files.match;

import org.jspecify.annotations.NullMarked;
