/**
 * Internal. The one term parser and the one printer, both driven by a grammar.
 *
 * <p>The parser is LR(1) with its states built on first use. Where the grammar leaves a choice it follows each, so it
 * takes any context-free grammar, runs in linear time where choices die out soon, and finds a real ambiguity. It asks
 * for a token only in the light of the state it is in, which is how {@code >=>} comes apart.
 */
@NullMarked
package dev.grader.core.internal.language.syntax;

import org.jspecify.annotations.NullMarked;
