package dev.grader.core.internal.derivation.check;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.credit.PartialCredit;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputException;
import org.jspecify.annotations.Nullable;

/** The score of an answer: 1 if it is valid, and otherwise its share of the needed work. */
public final class Score {
    private Score() {}

    /** A share of the credit for an answer that is not valid: rounded down, and so never all. */
    public static double share(double earned, double needed) {
        // Enough decimals that each step shows.
        double scale = needed > 5_000 ? 1e9 : 1e4;
        return Math.max(0, Math.min(Math.floor(earned / needed * scale + 1e-6), scale - 1)) / scale;
    }

    /** {@code trees} is how many of the file's trees may have to be scored. */
    static double of(StepVerdicts verdicts, @Nullable Node goal, RuleSystem system, int trees) {
        if (verdicts.verdict() == Verdict.VALID) {
            return 1;
        }
        if (verdicts.hitLimit() || verdicts.fit == Kernel.GoalMatch.OTHER_INPUTS) {
            return 0;
        }
        try {
            PartialCredit credit = PartialCredit.of(
                    system,
                    verdicts.root,
                    verdicts.steps(),
                    goal,
                    verdicts.refused,
                    verdicts.unmetRequirements.keySet(),
                    trees);
            return share(credit.earned(), credit.needed());
        } catch (InputException limit) {
            // As for a tree that passes a limit while it is judged.
            return 0;
        }
    }
}
