/** Who is in a course, what other systems call them, and who has turned up and matched nobody. */
@NullMarked
package dev.grader.api.course.member;

import org.jspecify.annotations.NullMarked;
