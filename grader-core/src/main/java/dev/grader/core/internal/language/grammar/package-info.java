/** A system's notation as data: sorts, productions, precedence and spellings. It parses nothing. */
@NullMarked
package dev.grader.core.internal.language.grammar;

import org.jspecify.annotations.NullMarked;
