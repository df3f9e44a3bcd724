/**
 * What the service's pages need of the engine: a draft as a tree to draw and edit, the rules to typeset, and runs for
 * the playground. Nothing here gives a verdict. What cannot be done is a {@code GraderException}.
 */
@NullMarked
package dev.grader.core.internal.derivation.editor;

import org.jspecify.annotations.NullMarked;
