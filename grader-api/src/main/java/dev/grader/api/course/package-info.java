/**
 * What an instructor sets up: the course's {@code settings}, and a package each for its members, exercises and
 * assignments. Uses {@code infrastructure}, {@code auth} and {@code ledger}.
 */
@NullMarked
package dev.grader.api.course;

import org.jspecify.annotations.NullMarked;
