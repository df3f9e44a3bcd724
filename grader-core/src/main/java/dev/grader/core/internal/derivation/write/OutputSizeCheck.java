package dev.grader.core.internal.derivation.write;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Refuses what a format cannot hold: as far as can be told beforehand, before anything is written. */
final class OutputSizeCheck implements Consumer<String> {
    /** No larger file can be read back. */
    static final long CHARACTERS = 512L << 20;

    /** A picture is laid out whole, in memory. */
    private static final long PICTURED = 16L << 20;

    /** What any submission may be spelt out to, and what each of its bytes adds. */
    private static final long SPELT = 16L << 20;

    private static final int SPELT_PER_BYTE = 4;

    /** About the characters that a step takes beside its judgment: in SVG, and in any other format. */
    private static final int PER_DRAWN_STEP = 200;

    private static final int PER_STEP = 30;

    private static final Pattern PLAIN_NAME =
            Pattern.compile("(?!.*(---|===|___|//))[(\\[]?[\\p{L}_][^\\s\\p{C}{};,()\\[\\]]*[)\\]]?");

    private final Consumer<String> out;
    private long written;

    OutputSizeCheck(Consumer<String> out) {
        this.out = out;
    }

    /** The room for a tree that was handed in, whose abbreviations and citations must not make much of little. */
    static long forSubmission(Step root) {
        long bytes = 0;
        for (Step step : DepthFirstWalk.premisesFirst(root)) {
            bytes = Math.max(bytes, step.span().start());
        }
        return Math.min(CHARACTERS, SPELT + SPELT_PER_BYTE * bytes);
    }

    static void require(Step root, OutputFormat format, long room) {
        boolean pictured = format == OutputFormat.DRAWN || format == OutputFormat.SVG;
        boolean quotesNames = format == OutputFormat.JSON || format == OutputFormat.LATEX || format == OutputFormat.SVG;
        long most = pictured ? PICTURED : room;
        List<Step> steps = DepthFirstWalk.premisesFirst(root);
        Map<Step, Long> spelt = new HashMap<>();
        Set<String> names = new HashSet<>();
        PrintedLengths lengths = new PrintedLengths();
        long shared = 0;
        for (Step step : steps) {
            long size = lengths.of(step.judgment()) + StepBox.label(step).length();
            shared += size + PER_STEP;
            size += format == OutputFormat.SVG ? PER_DRAWN_STEP : PER_STEP;
            for (int i = 0; i < step.width(); i++) {
                Step above = step.above(i);
                size += requireNonNull(above.isShared() ? spelt.get(above) : spelt.remove(above));
            }
            spelt.put(step, Math.min(size, most + 1));
            String name = step.rule();
            if (!quotesNames
                    && name != null
                    && names.add(name)
                    && !PLAIN_NAME.matcher(name).matches()) {
                throw InputException.syntax(
                        "The " + format + " format cannot hold the rule name " + Messages.quote(name) + ".");
            }
        }
        if (shared > most || (format != OutputFormat.NUMBERED && requireNonNull(spelt.get(root)) > most)) {
            throw tooLarge(most, shared <= room);
        }
    }

    static InputException tooLarge(long most, boolean fitsNumbered) {
        return InputException.limit("Written out in this format, the derivation has more than " + InputLimits.show(most)
                + " characters, which is the limit."
                + (fitsNumbered ? " The numbered format takes the least room." : ""));
    }

    @Override
    public void accept(String text) {
        written += text.length();
        if (written > CHARACTERS) {
            throw tooLarge(CHARACTERS, false);
        }
        out.accept(text);
    }
}
