package dev.grader.core.internal.derivation.check;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A submission that has been read, and not yet judged. */
public final class ParsedSubmission {
    private final CheckContext work;
    private final SourceText source;
    final @Nullable SubmissionText submission;
    private final @Nullable InputException unreadable;

    ParsedSubmission(
            CheckContext work,
            SourceText source,
            @Nullable SubmissionText submission,
            @Nullable InputException unreadable) {
        this.work = work;
        this.source = source;
        this.submission = submission;
        this.unreadable = unreadable;
    }

    /** The tools that read it, which know its abbreviations. */
    public CheckContext work() {
        return work;
    }

    public SourceText source() {
        return source;
    }

    /** Its derivations; with a goal, just the one that is meant for it. */
    public List<Step> roots() {
        return submission == null ? List.of() : submission.roots();
    }

    /** Why there are none, if there are none. */
    public @Nullable InputException unreadable() {
        return unreadable;
    }
}
