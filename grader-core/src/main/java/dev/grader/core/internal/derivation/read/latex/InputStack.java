package dev.grader.core.internal.derivation.read.latex;

import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text that is still to be read: the rest of the file, under the bodies and arguments of the macros that are being
 * expanded. These are all parts of the file and are never copied, so macros nested to any depth take linear time.
 */
final class InputStack {
    /** The characters that may be read in expanding any file, and what each of its bytes adds. */
    private static final long WORK = 16_000_000;

    private static final long WORK_PER_BYTE = 8;
    private static final int WORK_PER_PUSH = 8;

    /**
     * A part of the file.
     *
     * @param scope what its parameters stand for
     * @param site the place that its text is reported at, or -1 for its own
     */
    record Text(int from, int to, @Nullable Scope scope, int site) {
        static final Text EMPTY = new Text(0, 0, null, -1);
    }

    /** The arguments of one use of a macro, whose parameters are written with {@code level} hash signs. */
    record Scope(List<Text> arguments, int level, @Nullable Scope outer) {}

    final byte[] file;

    // The text on top.
    int at;
    int to;

    @Nullable
    Scope scope;

    int site = -1;

    /** Whether {@code \makeatletter} is in force. */
    boolean atIsLetter;

    private final List<Text> below = new ArrayList<>();
    private final long allowed;
    private long work;
    /** For each opening brace, the offset of its partner; 0 if it has none. */
    private int @Nullable [] partners;

    InputStack(byte[] file, int from) {
        this.file = file;
        at = from;
        to = file.length;
        allowed = WORK + WORK_PER_BYTE * file.length;
    }

    /** Where the byte at this offset of the top text is reported. */
    int place(int offset) {
        return site < 0 ? offset : site;
    }

    /** Moves to the next byte that stands for itself, through ends, comments and parameters; false if there is none. */
    boolean settle() {
        while (true) {
            if (at >= to) {
                if (below.isEmpty()) {
                    return false;
                }
                enter(below.remove(below.size() - 1));
            } else if (file[at] == '%') {
                int end = commentEnd(at);
                spend(end - at);
                at = end;
            } else if (file[at] != '#' || !substitute()) {
                return true;
            }
        }
    }

    /** The next byte that is no blank, which is not yet taken; 0 at the end. */
    int peek() {
        while (settle()) {
            if (!IdentifierChars.isSpace(file[at])) {
                return file[at];
            }
            spend(1);
            at++;
        }
        return 0;
    }

    boolean take(char wanted) {
        boolean found = peek() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    void push(Text text) {
        spend(WORK_PER_PUSH);
        if (at < to) {
            below.add(new Text(at, to, scope, site));
        }
        enter(text);
    }

    private void enter(Text text) {
        at = text.from();
        to = text.to();
        scope = text.scope();
        site = text.site();
    }

    void spend(long steps) {
        work += steps;
        if (work > allowed) {
            throw InputException.limit("expands without end, or past the " + InputLimits.show(allowed)
                    + " characters that are the limit for this file.");
        }
    }

    private boolean substitute() {
        int digit = at;
        while (digit < to && file[digit] == '#' && digit - at < 8) {
            digit++;
        }
        Scope owner = scope;
        while (owner != null && owner.level() != digit - at) {
            owner = owner.outer();
        }
        int index = digit < to ? file[digit] - '1' : -1;
        if (owner == null || index < 0 || index >= owner.arguments().size()) {
            return false;
        }
        at = digit + 1;
        push(owner.arguments().get(index));
        return true;
    }

    /** Past the comment, its line's end and the next line's indent. */
    int commentEnd(int start) {
        int end = start;
        while (end < to && !SourceText.endsLine(file[end])) {
            end++;
        }
        end += end + 1 < to && file[end] == '\r' && file[end + 1] == '\n' ? 2 : 1;
        while (end < to && (file[end] == ' ' || file[end] == '\t')) {
            end++;
        }
        return Math.min(end, to);
    }

    /** The end of the command, or other single token, that starts here. */
    int tokenEnd(int start) {
        if (file[start] != '\\' || start + 1 == to) {
            return start + Utf8.width(file[start]);
        }
        int end = start + 1;
        while (end < to && (isLetter(file[end]) || (atIsLetter && file[end] == '@'))) {
            end++;
        }
        return end > start + 1 ? end : end + Utf8.width(file[end]);
    }

    static boolean isLetter(int b) {
        return (b >= 'a' && b <= 'z') || (b >= 'A' && b <= 'Z');
    }

    /** Takes a group, without its braces, or else one token. */
    Text argument() {
        int next = peek();
        if (next == 0 || next == '}') {
            return Text.EMPTY;
        }
        int start = at;
        at = next == '{' ? partner(at) + 1 : tokenEnd(at);
        spend(next == '{' ? 1 : at - start);
        return next == '{' ? new Text(start + 1, at - 1, scope, site) : new Text(start, at, scope, site);
    }

    /** Takes an argument in square brackets, if one is next. */
    @Nullable
    Text optional() {
        if (peek() != '[') {
            return null;
        }
        at++;
        Text text = until(new byte[] {']'});
        at -= text == null ? 1 : 0;
        return text;
    }

    /** Takes the text up to these bytes outside any group, and them too; null if they do not come. */
    @Nullable
    Text until(byte[] end) {
        for (int next = at; next < to && file[next] != '}'; ) {
            int after = next + end.length;
            boolean partWord = end[0] == '\\' && after < to && isLetter(end[end.length - 1]) && isLetter(file[after]);
            if (Utf8.startsWith(file, next, to, end) && !partWord) {
                Text text = new Text(at, next, scope, site);
                at = after;
                return text;
            }
            int skipped = file[next] == '{' ? next + 1 : file[next] == '%' ? commentEnd(next) : tokenEnd(next);
            spend(skipped - next + end.length / 8);
            next = file[next] == '{' ? partner(next) + 1 : skipped;
        }
        return null;
    }

    /** Skips past the next place where these bytes stand, whatever is before it. */
    void skipPast(byte[] end) {
        int start = at;
        while (at < to && !Utf8.startsWith(file, at, to, end)) {
            at++;
        }
        spend(at - start);
        at = Math.min(to, at + end.length);
    }

    /** A short argument's own characters, such as a name. If it is just a parameter, those of what that stands for. */
    String word(Text written) {
        Text text = written;
        Scope owner = text.scope();
        while (owner != null && text.to() - text.from() == 2 && file[text.from()] == '#') {
            int index = file[text.from() + 1] - '1';
            if (index < 0 || index >= owner.arguments().size()) {
                break;
            }
            spend(1);
            text = owner.arguments().get(index);
            owner = text.scope();
        }
        spend(text.to() - text.from());
        return Utf8.string(file, text.from(), text.to()).strip();
    }

    private int partner(int open) {
        int[] known = partners == null ? pair() : partners;
        partners = known;
        if (known[open] == 0 || known[open] >= to) {
            throw InputException.syntax("This `{` is never closed. Expected `}` before the file ends.", open);
        }
        return known[open];
    }

    private int[] pair() {
        int[] pairs = new int[file.length];
        int[] open = new int[64];
        int depth = 0;
        for (int i = 0; i < file.length; i++) {
            byte b = file[i];
            if (b == '\\') {
                i++;
            } else if (b == '%') {
                i = SourceText.lineEnd(file, i);
            } else if (b == '{') {
                open = depth < open.length ? open : Arrays.copyOf(open, 2 * depth);
                open[depth++] = i;
            } else if (b == '}' && depth > 0) {
                pairs[open[--depth]] = i;
            }
        }
        return pairs;
    }
}
