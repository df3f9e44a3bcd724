package dev.grader.core.internal.derivation.read.common;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.report.Underline;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceSpan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a reader found in a file. It holds structure only: nothing here can make a step valid. */
public final class ReaderResult {
    /** The roots of the derivations, in the order written. */
    public final List<Step> roots = new ArrayList<>();

    /** The error for each tree that cannot be read. These are not thrown, since the goal may select another tree. */
    public final List<InputException> failures = new ArrayList<>();

    public final List<LocatedFinding> warnings = new ArrayList<>();

    /** Messages that replace the kernel's for wrong steps, where the reader can explain the error better. */
    public final Map<Step, String> stepErrors = new HashMap<>();

    public static ReaderResult of(List<Step> roots) {
        ReaderResult result = new ReaderResult();
        result.roots.addAll(roots);
        return result;
    }

    public void warn(FindingCode code, String message, SourceSpan written) {
        warnings.add(LocatedFinding.of(code, message, Underline.of(written)));
    }

    /** Records a tree that cannot be read. A limit is rethrown, since it ends all reading. */
    public void addFailure(InputException exception) {
        failures.add(exception.rethrowIfLimit());
    }

    /** Adds a root, which must be a judgment. */
    public void addRoot(Step root) {
        if (root.kind() == Step.Kind.CONDITION) {
            throw root.span().error("A derivation ends in a judgment, but this is a side condition.");
        }
        roots.add(root);
    }
}
