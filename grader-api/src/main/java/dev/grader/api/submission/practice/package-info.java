/** Checking that stores nothing: a derivation on its own, a draft as it is typed, an exercise's preview, the playground. */
@NullMarked
package dev.grader.api.submission.practice;

import org.jspecify.annotations.NullMarked;
