/** Text decoding, source positions, input limits and the exception for bad input. Depends on no other package. */
@NullMarked
package dev.grader.core.internal.text;

import org.jspecify.annotations.NullMarked;
