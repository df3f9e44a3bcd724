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

/** What a reader found in a file. The reader fills it, and nothing in it makes a step right. */
public final class ReaderResult {
    /** The roots of the derivations, in the order written. */
    public final List<Step> roots = new ArrayList<>();

    /** For each tree that cannot be read, why not. A goal may pick another tree of the file. */
    public final List<InputException> unread = new ArrayList<>();

    public final List<LocatedFinding> warnings = new ArrayList<>();

    /** Why a step is wrong, where the format's own words say that better than a rule's could. */
    public final Map<Step, String> objections = new HashMap<>();

    public static ReaderResult of(List<Step> roots) {
        ReaderResult reading = new ReaderResult();
        reading.roots.addAll(roots);
        return reading;
    }

    public void warn(FindingCode code, String message, SourceSpan written) {
        warnings.add(LocatedFinding.of(code, message, Underline.of(written)));
    }

    /** Notes that a tree cannot be read. A limit ends all reading, and is thrown. */
    public void giveUp(InputException exception) {
        unread.add(exception.rethrowIfLimit());
    }

    /** Adds a root, which must be a judgment. */
    public void conclude(Step root) {
        if (root.kind() == Step.Kind.CONDITION) {
            throw root.span().error("A derivation ends in a judgment, but this is a side condition.");
        }
        roots.add(root);
    }
}
