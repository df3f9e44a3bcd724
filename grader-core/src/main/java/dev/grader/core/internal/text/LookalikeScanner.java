package dev.grader.core.internal.text;

import java.nio.ByteBuffer;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over the characters that editors and web pages substitute for plain ones, such as curly quotes and no-break
 * spaces.
 */
final class LookalikeScanner {
    private static final int MACRON = 0x304;

    private final byte[] text;
    private final ByteBuffer buffer;
    private final boolean symbols;

    private int end;

    /** The offset up to which straight quotes have been counted. {@link #inQuotes} says if one is open there. */
    private int quotesScannedTo;

    private boolean inQuotes;

    /**
     * The text must be well-formed UTF-8. If {@code symbols} is false, only whitespace, invisible characters and
     * decomposed accents are found.
     */
    LookalikeScanner(byte[] text, boolean symbols) {
        this.text = text;
        this.buffer = ByteBuffer.wrap(text);
        this.symbols = symbols;
    }

    /** A look-alike's range of bytes, and the plain text for it, which may be empty. */
    record Match(int start, int end, String replacement) {}

    /** Returns the next look-alike, or null if there is none. */
    @Nullable
    Match next() {
        int at = Utf8.asciiEnd(buffer, end);
        while (at < text.length) {
            int c = Utf8.codePointAt(text, at);
            int next = at + Utf8.width(text[at]);
            int from = at;
            String found = whitespaceFor(c, at, next);
            if (found == null && c >= 0x300 && c < 0x370 && c != MACRON && at > end) {
                do {
                    from--;
                } while (Utf8.continues(text[from]));
                found = composed(from, next);
            } else if (found == null && symbols) {
                found = symbolFor(c);
                // Within a JSON string, a straight quote would end the string.
                found = "\"".equals(found) && isQuoted(at) ? null : found;
            }
            if (found != null) {
                end = next;
                return new Match(from, next, found);
            }
            at = Utf8.asciiEnd(buffer, next);
        }
        return null;
    }

    private @Nullable String whitespaceFor(int c, int at, int next) {
        return switch (c) {
            case 0x85, 0x2028, 0x2029 -> "\n";
            case 0xA0, 0x1680, 0x202F, 0x205F, 0x2800, 0x3000 -> " ";
            case 0xAD, 0x34F, 0x61C, 0x180E, 0x200B, 0x200E, 0x200F, 0xFEFF -> "";
            // Between letters of some scripts, a joiner is part of the spelling.
            case 0x200C, 0x200D ->
                !symbols && at > 0 && text[at - 1] < 0 && next < text.length && text[next] < 0 ? null : "";
            // The invisible operators of a formula, such as function application, keep two terms apart.
            case 0x2061, 0x2062, 0x2063, 0x2064 -> symbols ? " " : "";
            case 0xFE0E, 0xFE0F -> symbols ? "" : null;
            default -> {
                boolean directs = (c >= 0x202A && c <= 0x202E) || (c >= 0x2060 && c <= 0x2069);
                yield directs ? "" : c >= 0x2000 && c <= 0x200A ? " " : null;
            }
        };
    }

    /**
     * Composes a character and the combining mark after it into one character (NFC), or returns null if there is none.
     */
    private @Nullable String composed(int from, int to) {
        String whole = Normalizer.normalize(Utf8.string(text, from, to), Normalizer.Form.NFC);
        return whole.length() == 1 ? whole : null;
    }

    private static @Nullable String symbolFor(int c) {
        return switch (c) {
            case '‘', '’', '‚', '‛', '′', '‵', 'ʹ', 'ʼ', '´' -> "'";
            case '″' -> "''";
            case '‴' -> "'''";
            case '“', '”', '„', '‟' -> "\"";
            case '‐', '‑', '‒', '–', '—', '―', '−', '﹣', '˗' -> "-";
            case '\u2329', '\u3008', '⧼', '❬' -> "⟨";
            case '\u232A', '\u3009', '⧽', '❭' -> "⟩";
            case '‹', '˂', '❮', '❰', '﹤' -> "<";
            case '›', '˃', '❯', '❱', '﹥' -> ">";
            case '∗', '⁎', '⋆' -> "*";
            case '⋅', '∙' -> "·";
            case '∕', '⁄' -> "/";
            case '∣' -> "|";
            case '∶' -> ":";
            case '∼', '˜' -> "~";
            case '≔' -> ":=";
            case '∷' -> "::";
            case '⩽', '≦' -> "≤";
            case '⩾', '≧' -> "≥";
            case '∊' -> "∈";
            case '⊦' -> "⊢";
            case '⟹' -> "⇒";
            case '⟼' -> "↦";
            // The second is what Word's autocorrect makes of -->.
            case '➔', '\uF0E0' -> "→";
            default -> isStyled(c) ? Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC) : null;
        };
    }

    /**
     * Tests for italic, bold, full-width and ligature letters. Script and double-struck characters are left alone, because
     * they are different symbols.
     */
    private static boolean isStyled(int c) {
        return c == 'ℎ'
                || c == 'ϵ'
                || c == 'ϕ'
                || c == '\u00B5'
                || (c >= 0xFB00 && c <= 0xFB04)
                || (c >= 0xFF01 && c <= 0xFF5E)
                || (c >= 0x1D400 && c < 0x1D49C)
                || (c >= 0x1D5A0 && c < 0x1D7D8)
                || (c >= 0x1D7E2 && c <= 0x1D7FF);
    }

    private boolean isQuoted(int at) {
        for (; quotesScannedTo < at; quotesScannedTo++) {
            byte b = text[quotesScannedTo];
            inQuotes = b == '"' ? !inQuotes : inQuotes && !SourceText.endsLine(b);
            quotesScannedTo += b == '\\' && inQuotes ? 1 : 0;
        }
        return inQuotes;
    }
}
