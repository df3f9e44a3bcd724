package dev.grader.core.internal.derivation.check;

import dev.grader.core.internal.derivation.read.DerivationReader;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.MojibakeDetector;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TextDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A submission that has been parsed but not yet checked.
 *
 * @param context the parser and kernel for this submission, which know the abbreviations that it defines
 * @param goal the judgment that it must prove, or null
 * @param roots the derivations to check: with a goal, the one that is meant for it, and otherwise all of them
 * @param reader the reader's warnings and objections
 * @param unreadable why there are no roots, or null if there are some
 */
public record ParsedSubmission(
        CheckContext context,
        SourceText source,
        @Nullable Node goal,
        List<Step> roots,
        ReaderResult reader,
        @Nullable InputException unreadable) {

    static ParsedSubmission parse(byte[] submission, @Nullable Node goal, CheckContext context) {
        SourceText source = new SourceText(submission);
        try {
            source = TextDecoder.notation(submission);
            return parse(source, goal, context);
        } catch (InputException exception) {
            return new ParsedSubmission(context, source, goal, List.of(), new ReaderResult(), exception);
        }
    }

    /** Throws if a tree cannot be read, unless another tree of the file is about the goal. */
    private static ParsedSubmission parse(SourceText source, @Nullable Node goal, CheckContext context) {
        byte[] text = source.bytes();
        try {
            ReaderResult reader = DerivationReader.read(text, context.system(), context.parser(), context.terms());
            List<InputException> unread = reader.failures;
            if (reader.roots.isEmpty() || (goal == null && !unread.isEmpty())) {
                throw unread.get(goal == null ? 0 : unread.size() - 1);
            }
            if (goal == null) {
                return new ParsedSubmission(context, source, null, reader.roots, reader, null);
            }
            Step chosen = bestMatch(reader.roots, goal, context);
            if (!unread.isEmpty()
                    && context.kernel().matchGoal(chosen.judgment(), goal) == Kernel.GoalMatch.OTHER_INPUTS) {
                throw unread.get(unread.size() - 1);
            }
            for (InputException exception : unread) {
                reader.warn(
                        FindingCode.UNUSED,
                        "This tree cannot be read, so another is checked against the goal. " + exception.getMessage(),
                        TextSlice.of(text, exception.offset(), exception.offset()));
            }
            return new ParsedSubmission(context, source, goal, List.of(chosen), reader, null);
        } catch (InputException exception) {
            throw MojibakeDetector.explain(exception, text);
        }
    }

    /** Returns the derivation whose conclusion is closest to the goal. The last one wins a tie. */
    private static Step bestMatch(List<Step> roots, Node goal, CheckContext context) {
        Step chosen = roots.get(roots.size() - 1);
        Kernel.GoalMatch best = Kernel.GoalMatch.OTHER_INPUTS;
        for (Step root : roots.size() > 1 ? roots : List.<Step>of()) {
            Kernel.GoalMatch fit = context.kernel().matchGoal(root.judgment(), goal);
            if (fit.compareTo(best) <= 0) {
                best = fit;
                chosen = root;
            }
        }
        return chosen;
    }
}
