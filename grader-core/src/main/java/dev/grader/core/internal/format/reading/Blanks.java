package dev.grader.core.internal.format.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.grammar.Comment;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Phrase;
import dev.grader.core.internal.text.Source;
import dev.grader.core.internal.text.Utf8;
import dev.grader.core.internal.text.Wording;
import dev.grader.core.internal.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Knows what counts for nothing in a text: white space, and the system's comments. */
public final class Blanks {
    private final byte[] text;
    private final List<byte[][]> comments = new ArrayList<>();
    private final boolean[] opens = new boolean[256];

    public Blanks(byte[] text, List<Comment> declared) {
        this.text = text;
        add(new Comment("//", ""));
        for (Comment comment : declared) {
            add(comment);
        }
    }

    private void add(Comment comment) {
        byte[] open = comment.open().getBytes(UTF_8);
        comments.add(new byte[][] {open, comment.close().getBytes(UTF_8)});
        opens[open[0] & 0xFF] = true;
    }

    public boolean mayOpenComment(int firstByte) {
        return opens[firstByte];
    }

    /** The first offset from here on that is neither space nor comment. */
    public int skip(int from) {
        int at = from;
        while (true) {
            while (at < text.length && text[at] == ' ') {
                at++;
            }
            if (at == text.length) {
                return at;
            }
            int end = Words.isSpace(text[at]) ? at + 1 : commentEnd(at);
            if (end == at) {
                return at;
            }
            at = end;
        }
    }

    /** Where the comment that starts here ends; the same offset if none does. */
    public int commentEnd(int start) {
        if (opens[text[start] & 0xFF]) {
            for (byte[][] comment : comments) {
                if (Utf8.startsWith(text, start, text.length, comment[0])) {
                    return comment[1].length == 0
                            ? Source.lineEnd(text, start)
                            : blockEnd(start, comment[0], comment[1]);
                }
            }
        }
        return start;
    }

    /** The text between two offsets, with one space for each run of blanks within it. */
    public Phrase phrase(int from, int to) {
        Phrase.Builder phrase = new Phrase.Builder();
        int end = from;
        for (int at = skip(from); at < to; at = skip(end)) {
            if (at > end && end > from) {
                phrase.append(" ", end);
            }
            end = at + 1;
            phrase.copy(text, at, end);
        }
        return phrase.build(end);
    }

    /** What stands at this offset, for a message. */
    public String describe(int at) {
        if (at >= text.length) {
            return "the file ends here";
        }
        int end = Math.max(Words.end(text, at, text.length), at + Utf8.width(text[at]));
        return "found " + Wording.quote(Utf8.string(text, at, end));
    }

    private int blockEnd(int start, byte[] open, byte[] close) {
        int depth = 1;
        for (int at = start + open.length; at < text.length; ) {
            if (Utf8.startsWith(text, at, text.length, close)) {
                at += close.length;
                if (--depth == 0) {
                    return at;
                }
            } else if (Utf8.startsWith(text, at, text.length, open)) {
                at += open.length;
                depth++;
            } else {
                at++;
            }
        }
        throw Fault.syntax("This comment is never closed. Expected `" + new String(close, UTF_8) + "`.", start);
    }
}
