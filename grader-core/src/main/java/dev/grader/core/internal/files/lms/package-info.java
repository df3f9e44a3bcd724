/** Internal. Sorts the files of a class's download by student, whichever LMS it is from. */
@NullMarked
package dev.grader.core.internal.files.lms;

import org.jspecify.annotations.NullMarked;
