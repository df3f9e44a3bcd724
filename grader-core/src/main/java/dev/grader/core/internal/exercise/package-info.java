/**
 * Internal. Exercises, from the file to the grading of one student's answer.
 *
 * <ul>
 *   <li>{@code file} reads YAML and JSON.
 *   <li>{@code model} has the interfaces that every kind of exercise implements.
 *   <li>{@code variant} generates a different goal for each student.
 *   <li>{@code interpreter} is the kind that grades a program on a test suite.
 *   <li>{@code kinds} has the other kinds, and the list of all of them.
 * </ul>
 *
 * <p>This is the top area: it may use all the others, and only the public package uses it.
 */
@NullMarked
package dev.grader.core.internal.exercise;

import org.jspecify.annotations.NullMarked;
