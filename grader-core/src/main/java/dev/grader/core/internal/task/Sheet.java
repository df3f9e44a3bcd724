package dev.grader.core.internal.task;

import dev.grader.core.Verdict;
import dev.grader.core.internal.check.Score;
import dev.grader.core.internal.explain.Explanation;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.text.Decoder;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** An answer that is no derivation, while it is being marked: its text, and the findings so far. */
public final class Sheet {
    private static final int LARGEST = 4 << 20;
    private static final Pattern LINE_END = Pattern.compile("[\\r\\n]");

    private final Source source;
    private final List<Remark> remarks = new ArrayList<>();
    private Verdict verdict = Verdict.VALID;
    private boolean truncated;

    private Sheet(Source source) {
        this.source = source;
    }

    /** Marks any bytes. A {@link Fault} of the marker's makes them unreadable. */
    public static Assessment mark(byte[] submission, Function<Sheet, Assessment> marker) {
        Source source = new Source(submission);
        try {
            if (submission.length > LARGEST) {
                throw Fault.limit("An answer to this kind of exercise may have 4 MiB, and this has more.");
            }
            source = Decoder.notation(submission);
            return marker.apply(new Sheet(source));
        } catch (Fault fault) {
            return Assessment.unreadable(fault, source);
        }
    }

    /** All that is written, less its comments. {@code expected} names it, in case there is nothing. */
    public Passage whole(String expected) {
        byte[] text = source.bytes().clone();
        boolean inComment = false;
        for (int at = 0; at < text.length; at++) {
            boolean opens = text[at] == '/' && at + 1 < text.length && text[at + 1] == '/';
            inComment = opens || (inComment && !Source.endsLine(text[at]));
            text[at] = inComment ? (byte) ' ' : text[at];
        }
        Passage whole = new Passage(text, 0, text.length);
        if (whole.isEmpty()) {
            throw Fault.syntax("Expected " + expected + ", but the answer is empty.", 0);
        }
        return whole;
    }

    public List<Passage> lines(String expected) {
        return whole(expected).split(LINE_END);
    }

    public Source source() {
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
