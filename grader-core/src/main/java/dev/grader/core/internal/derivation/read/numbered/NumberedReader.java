package dev.grader.core.internal.derivation.read.numbered;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.common.BarLabel;
import dev.grader.core.internal.derivation.read.common.ParagraphReader;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads numbered lines: {@code (3) + 1 2 ⇓ 3   Add on (1), (2)}. The last line of a proof is its conclusion. */
public final class NumberedReader {
    /** The work of one citation. A range cites many lines in a few bytes. */
    private static final int CITATION = 32;

    private final SystemLookup lookup;
    private final ParagraphReader paragraphs;
    private final ReaderResult reading = new ReaderResult();
    private final EvaluationSequences sequences;
    private final LineSplitter claims;

    // The proof that is being read.
    private final List<NumberedLine> lines = new ArrayList<>();
    private Map<Integer, NumberedLine> byNumber = new HashMap<>();
    private @Nullable LineNumber first;
    private int count;
    private boolean spoilt;

    public NumberedReader(byte[] text, SystemLookup lookup, TermFactory terms) {
        this.lookup = lookup;
        paragraphs = new ParagraphReader(text, lookup.parser());
        sequences = new EvaluationSequences(lookup, terms, reading);
        claims = new LineSplitter(lookup, sequences);
    }

    public ReaderResult read() {
        for (List<TextSlice> paragraph = paragraphs.next(); !paragraph.isEmpty(); paragraph = paragraphs.next()) {
            read(paragraph);
        }
        finish();
        return reading;
    }

    private void read(List<TextSlice> paragraph) {
        boolean opening = true;
        for (int i = 0; i < paragraph.size(); ) {
            TextSlice text = paragraph.get(i++);
            LineNumber line = LineNumber.of(text);
            if (line == null) {
                passOver(text.trim(), i < paragraph.size() && restarts(LineNumber.of(paragraph.get(i))));
                continue;
            }
            begin(line, opening);
            TextSlice body = line.rest();
            // A long line goes on in those below it that are indented past its number.
            for (; i < paragraph.size() && continues(paragraph.get(i), text); i++) {
                body = (body.isEmpty() ? paragraph.get(i) : body.through(paragraph.get(i))).trim();
            }
            opening = i < paragraph.size() && LineNumber.of(paragraph.get(i)) == null;
            try {
                if (!spoilt) {
                    add(line, body);
                }
            } catch (InputException exception) {
                spoil(exception.orAt(body.start()));
            }
        }
    }

    /** A proof ends where the numbers start again after a break, or change their style. */
    private void begin(LineNumber line, boolean afterBreak) {
        LineNumber opener = first;
        if (opener != null) {
            boolean restyled = line.mark().last() != opener.mark().last();
            if (restyled ? afterBreak || line.number() <= opener.number() : afterBreak && restarts(line)) {
                // In "2. Derive the sum", the number is the question's.
                if (restyled && spoilt && count == 1) {
                    reading.unread.remove(reading.unread.size() - 1);
                }
                finish();
            }
        }
        first = first == null ? line : first;
        count++;
    }

    private boolean restarts(@Nullable LineNumber line) {
        return line != null && first != null && line.number() == first.number();
    }

    private static boolean continues(TextSlice text, TextSlice numbered) {
        int indent = numbered.gapEnd(0);
        return text.gapEnd(0) > indent && numbered.at(indent) != '|' && !isRuled(text) && LineNumber.of(text) == null;
    }

    private static boolean isRuled(TextSlice text) {
        return text.without("-=_|:", "").isEmpty();
    }

    /** A heading or a remark is not read, but a step must not be lost for want of a number. */
    private void passOver(TextSlice text, boolean isHeading) {
        if (!lines.isEmpty() && !spoilt && !isHeading && !isRuled(text) && lookup.resemblesJudgment(text)) {
            spoil(text.error("Expected a line's number, such as `(" + (lines.get(lines.size() - 1).number + 1)
                    + ")`, before this judgment. If it is a remark, start it with `//`."));
        }
    }

    private void spoil(InputException exception) {
        reading.giveUp(exception);
        spoilt = true;
    }

    private void add(LineNumber numbering, TextSlice body) {
        int number = numbering.number();
        if (byNumber.containsKey(number)) {
            throw numbering.mark().error("An earlier line has the number " + number + " too. Give each line its own.");
        }
        LineSplitter.SplitLine claim = claims.read(number, body);
        Justification reason = claim.reason();
        NumberedLine line = claim.term();
        if (line != null) {
            sequences.add(line, reason, cited(reason, number, false), claim.conditions());
        } else {
            RowItem entry = requireNonNull(claim.entry());
            line = new NumberedLine(number, entry.text());
            conclude(line, entry, reason, claim.conditions());
        }
        lines.add(line);
        byNumber.put(number, line);
    }

    private void conclude(NumberedLine line, RowItem entry, Justification reason, List<Step> conditions) {
        String name = reason.name();
        boolean known = !lookup.rulesNamed(name).isEmpty();
        if (!known && reason.introduces() && entry.kind() == Step.Kind.RULE && conditions.isEmpty()) {
            sequences.introduce(line, requireNonNull(entry.judgment()), cited(reason, line.number, false));
            return;
        }
        List<Step> above = new ArrayList<>();
        for (NumberedLine other : cited(reason, line.number, true)) {
            if (other.step == null) {
                throw line.text.error("Line " + other + " is a term, not a judgment, so it is no premise.");
            }
            above.add(other.step);
            line.needs.add(other);
        }
        line.step = entry.under(
                new BarLabel("_".equals(name) ? null : name, conditions, !known && reason.assumes()), above, false);
    }

    /** The lines cited, and if asked those inside each range too. */
    private List<NumberedLine> cited(Justification reason, int own, boolean ranges) {
        List<NumberedLine> cited = new ArrayList<>(reason.cited().size());
        int before = 0;
        for (Justification.Citation citation : reason.cited()) {
            int last = citation.number();
            for (int number = ranges && citation.through() ? Math.min(before + 1, last) : last;
                    number <= last;
                    number++) {
                NumberedLine line = byNumber.get(number);
                if (line == null) {
                    throw InputException.syntax(
                            (number == own
                                            ? "This line cites itself."
                                            : "There is no line " + number + " before this one.")
                                    + " Only earlier lines can be cited.",
                            citation.offset());
                }
                lookup.budget().spend(CITATION);
                cited.add(line);
            }
            before = last;
        }
        return cited;
    }

    private void finish() {
        if (!spoilt && !lines.isEmpty()) {
            NumberedLine last = lines.get(lines.size() - 1);
            try {
                reading.conclude(last.term == null ? requireNonNull(last.step) : sequences.concludeAt(last));
                warnOfUnused(last);
            } catch (InputException exception) {
                reading.giveUp(exception.orAt(last.text.start()));
            }
        }
        lines.clear();
        byNumber = new HashMap<>();
        sequences.restart();
        first = null;
        count = 0;
        spoilt = false;
    }

    private void warnOfUnused(NumberedLine last) {
        last.used = true;
        for (int i = lines.size() - 1; i >= 0; i--) {
            for (NumberedLine needed : lines.get(i).used ? lines.get(i).needs : List.<NumberedLine>of()) {
                needed.used = true;
            }
        }
        for (NumberedLine line : lines) {
            if (!line.used) {
                reading.warn(
                        FindingCode.UNUSED,
                        "The last line, " + last + ", does not rest on line " + line + ", so that is not checked.",
                        line.text);
            }
        }
    }
}
