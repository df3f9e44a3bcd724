/**
 * The members of a course, their ids in other systems, and the people from zips, rosters and launches who match no
 * member yet. Owns those tables; their routes are in {@code records.roster}.
 */
@NullMarked
package dev.grader.api.course.member;

import org.jspecify.annotations.NullMarked;
