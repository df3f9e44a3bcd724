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
    /** The budget cost of one citation, which is needed because a range cites many lines in a few bytes. */
    private static final int CITATION_COST = 32;

    private final SystemLookup lookup;
    private final ParagraphReader paragraphs;
    private final ReaderResult result = new ReaderResult();
    private final EvaluationSequences sequences;
    private final LineSplitter splitter;
    private final boolean usesBackticks;

    // The proof that is being read.
    private final List<NumberedLine> lines = new ArrayList<>();
    private Map<Integer, NumberedLine> byNumber = new HashMap<>();
    private @Nullable LineNumber first;
    private int count;
    private boolean failed;

    public NumberedReader(byte[] text, SystemLookup lookup, TermFactory terms) {
        this.lookup = lookup;
        paragraphs = new ParagraphReader(text, lookup.parser());
        sequences = new EvaluationSequences(lookup, terms, result);
        usesBackticks = lookup.system().syntax().isToken("`");
        splitter = new LineSplitter(lookup, sequences);
    }

    public ReaderResult read() {
        for (List<TextSlice> paragraph = paragraphs.next(); !paragraph.isEmpty(); paragraph = paragraphs.next()) {
            read(paragraph);
        }
        finish();
        return result;
    }

    private void read(List<TextSlice> paragraph) {
        boolean opening = true;
        for (int i = 0; i < paragraph.size(); ) {
            TextSlice text = paragraph.get(i++);
            LineNumber line = LineNumber.of(text, usesBackticks);
            if (line == null) {
                skipUnnumbered(text.trim(), i < paragraph.size() && restarts(LineNumber.of(paragraph.get(i))));
                continue;
            }
            begin(line, opening);
            TextSlice body = line.rest();
            // A long line continues on the following lines that are indented further than its number.
            for (; i < paragraph.size() && continues(paragraph.get(i), text); i++) {
                body = (body.isEmpty() ? paragraph.get(i) : body.through(paragraph.get(i))).trim();
            }
            opening = i < paragraph.size() && LineNumber.of(paragraph.get(i)) == null;
            try {
                if (!failed) {
                    add(line, body);
                }
            } catch (InputException exception) {
                fail(exception.orAt(body.start()));
            }
        }
    }

    /** Starts a line. It first ends the current proof if the numbering restarts after a break, or changes style. */
    private void begin(LineNumber line, boolean afterBreak) {
        LineNumber opener = first;
        if (opener != null) {
            boolean restyled = line.mark().last() != opener.mark().last();
            if (restyled ? afterBreak || line.number() <= opener.number() : afterBreak && restarts(line)) {
                // In "2. Derive the sum", the number is the question's.
                if (restyled && failed && count == 1) {
                    result.failures.remove(result.failures.size() - 1);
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
        return text.gapEnd(0) > indent
                && numbered.at(indent) != '|'
                && !isHorizontalLine(text)
                && LineNumber.of(text) == null;
    }

    private static boolean isHorizontalLine(TextSlice text) {
        return text.strip("-=_|:", "").isEmpty();
    }

    /** Skips a heading or remark. Text that looks like a judgment is an error, so that no step is silently lost. */
    private void skipUnnumbered(TextSlice text, boolean isHeading) {
        if (!lines.isEmpty() && !failed && !isHeading && !isHorizontalLine(text) && lookup.resemblesJudgment(text)) {
            fail(text.error("Expected a line's number, such as `(" + (lines.get(lines.size() - 1).number + 1)
                    + ")`, before this judgment. If it is a remark, start it with `//`."));
        }
    }

    private void fail(InputException exception) {
        result.addFailure(exception);
        failed = true;
    }

    private void add(LineNumber lineNumber, TextSlice body) {
        int number = lineNumber.number();
        if (byNumber.containsKey(number)) {
            throw lineNumber.mark().error("An earlier line has the number " + number + " too. Give each line its own.");
        }
        LineSplitter.SplitLine claim = splitter.read(number, body);
        Justification reason = claim.reason();
        NumberedLine line = claim.term();
        if (line != null) {
            sequences.add(line, reason, cited(reason, number, false), claim.conditions());
        } else {
            RowItem item = requireNonNull(claim.item());
            line = new NumberedLine(number, item.text());
            conclude(line, item, reason, claim.conditions());
        }
        lines.add(line);
        byNumber.put(number, line);
    }

    private void conclude(NumberedLine line, RowItem item, Justification reason, List<Step> conditions) {
        String name = reason.name();
        boolean known = !lookup.rulesNamed(name).isEmpty();
        if (!known && reason.introduces() && item.kind() == Step.Kind.RULE && conditions.isEmpty()) {
            sequences.introduce(line, requireNonNull(item.judgment()), cited(reason, line.number, false));
            return;
        }
        List<Step> above = new ArrayList<>();
        for (NumberedLine other : cited(reason, line.number, true)) {
            if (other.step == null) {
                throw line.text.error("Line " + other + " is a term, not a judgment, so it is no premise.");
            }
            above.add(other.step);
            line.dependencies.add(other);
        }
        line.step = item.toStep(
                new BarLabel("_".equals(name) ? null : name, conditions, !known && reason.assumes()), above, false);
    }

    /** Returns the cited lines. If {@code ranges} is true, that includes the lines inside each range. */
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
                lookup.budget().spend(CITATION_COST);
                cited.add(line);
            }
            before = last;
        }
        return cited;
    }

    private void finish() {
        if (!failed && !lines.isEmpty()) {
            NumberedLine last = lines.get(lines.size() - 1);
            try {
                result.addRoot(last.term == null ? requireNonNull(last.step) : sequences.concludeAt(last));
                warnOfUnused(last);
            } catch (InputException exception) {
                result.addFailure(exception.orAt(last.text.start()));
            }
        }
        lines.clear();
        byNumber = new HashMap<>();
        sequences.restart();
        first = null;
        count = 0;
        failed = false;
    }

    private void warnOfUnused(NumberedLine last) {
        last.used = true;
        for (int i = lines.size() - 1; i >= 0; i--) {
            for (NumberedLine needed : lines.get(i).used ? lines.get(i).dependencies : List.<NumberedLine>of()) {
                needed.used = true;
            }
        }
        for (NumberedLine line : lines) {
            if (!line.used) {
                result.warn(
                        FindingCode.UNUSED,
                        "The last line, " + last + ", does not rest on line " + line + ", so that is not checked.",
                        line.text);
            }
        }
    }
}
