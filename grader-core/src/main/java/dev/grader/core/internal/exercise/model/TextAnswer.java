package dev.grader.core.internal.exercise.model;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.check.Score;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.LocatedFinding;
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
    private final List<LocatedFinding> findings = new ArrayList<>();
    private Verdict verdict = Verdict.VALID;

    private TextAnswer(SourceText source) {
        this.source = source;
    }

    /** Marks any bytes. A {@link InputException} of the marker's makes them unreadable. */
    public static GradingResult mark(byte[] submission, Function<TextAnswer, GradingResult> marker) {
        SourceText source = new SourceText(submission);
        try {
            if (submission.length > LARGEST) {
                throw InputException.limit("An answer to this kind of exercise may have 4 MiB, and this has more.");
            }
            source = TextDecoder.notation(submission);
            return marker.apply(new TextAnswer(source));
        } catch (InputException exception) {
            return GradingResult.unreadable(exception, source);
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

    public void add(LocatedFinding finding) {
        Verdict brought = finding.isError() ? Verdict.INVALID : Verdict.INCOMPLETE;
        verdict = brought.compareTo(verdict) < 0 ? brought : verdict;
        // One more than the limit, so that the result knows that it is truncated.
        if (findings.size() <= GradingResult.MAX_FINDINGS) {
            findings.add(finding.in(source));
        }
    }

    /** The assessment of an answer that is right or wrong as a whole. */
    public GradingResult assess() {
        return assess(0, 1, 0);
    }

    /** Full marks if nothing was found, and otherwise this share. */
    public GradingResult assess(double earned, double needed, int steps) {
        double score = verdict == Verdict.VALID ? 1 : Score.share(earned, needed);
        return new GradingResult(verdict, score, null, steps, findings, false);
    }
}
