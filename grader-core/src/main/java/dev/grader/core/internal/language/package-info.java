/**
 * A language as its rule file defines it: the grammar, the term parser and printer, and the loader that makes a
 * {@link dev.grader.core.internal.language.RuleSystem} from the file.
 */
@NullMarked
package dev.grader.core.internal.language;

import org.jspecify.annotations.NullMarked;
