/**
 * Reads derivations in every input format. A reader finds only structure: which text is a judgment, and which steps are
 * its premises. The term parser parses the judgments, and the kernel checks them.
 */
@NullMarked
package dev.grader.core.internal.derivation.read;

import org.jspecify.annotations.NullMarked;
