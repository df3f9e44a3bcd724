package dev.grader.core.internal.derivation.check;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.report.Assessment;
import java.util.List;
import java.util.Map;

/**
 * A submission's derivations together with what was found in them, for showing them in another form.
 *
 * @param roots the derivations that were checked; none if the submission cannot be read
 * @param faults what is wrong with each faulty step
 * @param assessment what the submission comes to
 */
public record AnnotatedResult(List<Step> roots, Map<Step, String> faults, Assessment assessment) {}
