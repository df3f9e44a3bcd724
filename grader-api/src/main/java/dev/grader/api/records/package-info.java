/**
 * Course administration: the {@code gradebook}, the {@code roster}, and exporting or erasing a user's data in
 * {@code privacy}. Uses {@code submission} and the areas before it.
 */
@NullMarked
package dev.grader.api.records;

import org.jspecify.annotations.NullMarked;
