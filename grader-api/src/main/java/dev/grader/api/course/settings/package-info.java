/**
 * Courses and their settings: title, time zone, practice, and permission to run students' programs. Owns the table of
 * courses, and uses no other package of this area.
 */
@NullMarked
package dev.grader.api.course.settings;

import org.jspecify.annotations.NullMarked;
