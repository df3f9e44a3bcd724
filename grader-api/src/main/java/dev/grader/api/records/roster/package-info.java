/**
 * Enrols people one by one, from a CSV file or from an LMS; links unmatched people to members; and merges duplicate
 * members. Works on the tables of {@code course.member}.
 */
@NullMarked
package dev.grader.api.records.roster;

import org.jspecify.annotations.NullMarked;
