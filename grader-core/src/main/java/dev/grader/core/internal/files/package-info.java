/**
 * Internal. The files that go to and from an LMS.
 *
 * <ul>
 *   <li>{@code zip} reads zips and folders within size limits.
 *   <li>{@code match} decides whose a file is, by a class list.
 *   <li>{@code lms} groups a download's files by student.
 *   <li>{@code csv} reads and writes tables.
 *   <li>{@code results} writes a class's grades, feedback and gradebook.
 * </ul>
 *
 * <p>It uses {@code text} and {@code report}, and knows nothing of rules or exercises.
 */
@NullMarked
package dev.grader.core.internal.files;

import org.jspecify.annotations.NullMarked;
