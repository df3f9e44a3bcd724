package dev.grader.core.internal.report;

import dev.grader.core.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How much a student is told, from the least to the most. */
public enum FeedbackLevel {
    /** The verdict and the score. */
    VERDICT,
    /** Which steps are at fault. */
    WHERE,
    /** What is wrong with each, but never a result that the student has not written. */
    WHY,
    /** All that the grader knows. */
    CORRECTION;

    /** The assessment less what this level withholds. Why a text cannot be read is no secret at any level. */
    public Assessment of(Assessment full) {
        if (this == CORRECTION || full.verdict() == Verdict.UNREADABLE) {
            return full;
        }
        List<Remark> told = new ArrayList<>();
        for (Remark remark : this == VERDICT ? List.<Remark>of() : full.remarks()) {
            Explanation discreet = remark.explanation().discreetly();
            if (this == WHY || discreet.code() == FindingCode.HOLE || discreet.code() == FindingCode.LIMIT) {
                told.add(new Remark(discreet, remark.path(), remark.place(), remark.excerpt(), remark.start()));
            } else if (discreet.code().isError()) {
                String message = remark.path() == null ? "This is not right." : "This step is not right.";
                Explanation bare = Explanation.of(FindingCode.WITHHELD, message, new Underline(0, 0, ""));
                // Which part of the step is underlined would say why.
                told.add(new Remark(bare, remark.path(), remark.place(), remark.start(), remark.start()));
            }
        }
        return new Assessment(
                full.verdict(),
                full.score(),
                full.conclusion(),
                full.steps(),
                List.copyOf(told),
                full.truncated() && this != VERDICT,
                full.tally() == null ? null : full.tally().at(this));
    }

    /** The word for it in an exercise file. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
