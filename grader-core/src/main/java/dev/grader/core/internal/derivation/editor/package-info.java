/**
 * The back end of the service's pages: drawing and editing a draft, the rule reference, and playground runs. It uses
 * the readers, the writers and the solver, and gives no verdict. Failures are thrown as {@code GraderException}.
 */
@NullMarked
package dev.grader.core.internal.derivation.editor;

import org.jspecify.annotations.NullMarked;
