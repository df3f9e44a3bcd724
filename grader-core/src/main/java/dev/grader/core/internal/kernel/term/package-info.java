/**
 * Trusted. Terms and their sorts, equality up to the renaming of bound names, and substitution. This package knows no
 * notation and no rule. Terms may be 50,000 deep, so nothing here recurses over one.
 */
@NullMarked
package dev.grader.core.internal.kernel.term;

import org.jspecify.annotations.NullMarked;
