/**
 * Grading what students write: single submissions in {@code attempt}, a class's zip in {@code batch}, grading again in
 * {@code regrade}, and checks that store nothing in {@code practice}. Uses {@code course} and the areas before it.
 */
@NullMarked
package dev.grader.api.submission;

import org.jspecify.annotations.NullMarked;
