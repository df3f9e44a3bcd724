package dev.grader.core.internal.derivation.check;

import dev.grader.core.internal.derivation.read.DerivationReader;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.MojibakeDetector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that has been read.
 *
 * @param roots the derivations to check: the one that the goal picks, or else all
 * @param reading what else the reader had to say
 */
record SubmissionText(List<Step> roots, ReaderResult reading) {
    /** A tree that cannot be read is a {@link InputException}, unless the goal picks another. */
    static SubmissionText read(byte[] text, @Nullable Node goal, CheckContext work) {
        try {
            ReaderResult reading = DerivationReader.read(text, work.system(), work.parser(), work.terms());
            List<InputException> unread = reading.unread;
            if (reading.roots.isEmpty() || (goal == null && !unread.isEmpty())) {
                throw unread.get(goal == null ? 0 : unread.size() - 1);
            }
            if (goal == null) {
                return new SubmissionText(reading.roots, reading);
            }
            Step meant = meant(reading.roots, goal, work);
            if (!unread.isEmpty() && work.kernel().matchGoal(meant.judgment(), goal) == Kernel.GoalMatch.OTHER_INPUTS) {
                throw unread.get(unread.size() - 1);
            }
            for (InputException exception : unread) {
                reading.warn(
                        ReaderResult.Kind.UNUSED,
                        "This tree cannot be read, so another is checked against the goal. " + exception.getMessage(),
                        TextSlice.of(text, exception.offset(), exception.offset()));
            }
            return new SubmissionText(List.of(meant), reading);
        } catch (InputException exception) {
            throw MojibakeDetector.explain(exception, text);
        }
    }

    /** Of several derivations in one file, the last that is about the goal's inputs; else the last. */
    private static Step meant(List<Step> roots, Node goal, CheckContext work) {
        Step meant = roots.get(roots.size() - 1);
        Kernel.GoalMatch best = Kernel.GoalMatch.OTHER_INPUTS;
        for (Step root : roots.size() > 1 ? roots : List.<Step>of()) {
            Kernel.GoalMatch fit = work.kernel().matchGoal(root.judgment(), goal);
            if (fit.compareTo(best) <= 0) {
                best = fit;
                meant = root;
            }
        }
        return meant;
    }
}
