package dev.grader.core.internal.exercise.model;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.check.Score;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Explanation;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TextDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** An answer that is no derivation, while it is being marked: its text, and the findings so far. */
public final class TextAnswer {
    private static final int LARGEST = 4 << 20;
    private static final Pattern LINE_END = Pattern.compile("[\\r\\n]");

    private final SourceText source;
    private final List<Remark> remarks = new ArrayList<>();
    private Verdict verdict = Verdict.VALID;
    private boolean truncated;

    private TextAnswer(SourceText source) {
        this.source = source;
    }

    /** Marks any bytes. A {@link InputException} of the marker's makes them unreadable. */
    public static Assessment mark(byte[] submission, Function<TextAnswer, Assessment> marker) {
        SourceText source = new SourceText(submission);
        try {
            if (submission.length > LARGEST) {
                throw InputException.limit("An answer to this kind of exercise may have 4 MiB, and this has more.");
            }
            source = TextDecoder.notation(submission);
            return marker.apply(new TextAnswer(source));
        } catch (InputException exception) {
            return Assessment.unreadable(exception, source);
        }
    }

    /** All that is written, less its comments. {@code expected} names it, in case there is nothing. */
    public AnswerSpan whole(String expected) {
        byte[] text = source.bytes().clone();
        boolean inComment = false;
        for (int at = 0; at < text.length; at++) {
            boolean opens = text[at] == '/' && at + 1 < text.length && text[at + 1] == '/';
            inComment = opens || (inComment && !SourceText.endsLine(text[at]));
            text[at] = inComment ? (byte) ' ' : text[at];
        }
        AnswerSpan whole = new AnswerSpan(text, 0, text.length);
        if (whole.isEmpty()) {
            throw InputException.syntax("Expected " + expected + ", but the answer is empty.", 0);
        }
        return whole;
    }

    public List<AnswerSpan> lines(String expected) {
        return whole(expected).split(LINE_END);
    }

    public SourceText source() {
        return source;
    }

    public void add(Explanation finding) {
        Verdict brought = finding.code().isError() ? Verdict.INVALID : Verdict.INCOMPLETE;
        verdict = brought.compareTo(verdict) < 0 ? brought : verdict;
        truncated |= remarks.size() == Assessment.LISTED;
        if (!truncated) {
            remarks.add(Remark.of(finding, null, finding.mark().start(), source));
        }
    }

    /** The assessment of an answer that is right or wrong as a whole. */
    public Assessment assess() {
        return assess(0, 1, 0);
    }

    /** Full marks if nothing was found, and otherwise this share. */
    public Assessment assess(double earned, double needed, int steps) {
        double score = verdict == Verdict.VALID ? 1 : Score.share(earned, needed);
        return new Assessment(verdict, score, null, steps, List.copyOf(remarks), truncated);
    }
}
