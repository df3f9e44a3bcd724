/**
 * Everything about a derivation tree: reading and writing it in each format, checking it with the kernel, explaining
 * its mistakes, scoring it, hinting at its holes and editing it.
 */
@NullMarked
package dev.grader.core.internal.derivation;

import org.jspecify.annotations.NullMarked;
