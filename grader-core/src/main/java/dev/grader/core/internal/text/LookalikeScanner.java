package dev.grader.core.internal.text;

import java.nio.ByteBuffer;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Finds, one after another, the characters that editors and web pages put in place of the plain ones. */
final class LookalikeScanner {
    private static final int MACRON = 0x304;

    private final byte[] text;
    private final ByteBuffer words;
    private final boolean symbols;

    private int start;
    private int end;
    private String plain = "";

    /** How far straight quotes have been counted, and whether one is open there. */
    private int counted;

    private boolean quoted;

    /** In well-formed UTF-8. Without {@code symbols}, it finds only what cannot be seen. */
    LookalikeScanner(byte[] text, boolean symbols) {
        this.text = text;
        this.words = ByteBuffer.wrap(text);
        this.symbols = symbols;
    }

    /** Moves to the next one; false if there is none. */
    boolean find() {
        int at = Utf8.asciiEnd(words, end);
        while (at < text.length) {
            int c = Utf8.codePointAt(text, at);
            int next = at + Utf8.width(text[at]);
            int from = at;
            String found = blank(c, at, next);
            if (found == null && c >= 0x300 && c < 0x370 && c != MACRON && at > end) {
                do {
                    from--;
                } while (Utf8.continues(text[from]));
                found = composed(from, next);
            } else if (found == null && symbols) {
                found = symbol(c);
                // Within a JSON string, a straight quote would end the string.
                found = "\"".equals(found) && isQuoted(at) ? null : found;
            }
            if (found != null) {
                start = from;
                end = next;
                plain = found;
                return true;
            }
            at = Utf8.asciiEnd(words, next);
        }
        return false;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** What it stands for, which may be nothing. */
    String plain() {
        return plain;
    }

    /** How many characters shorter it is in its plain form. */
    int lost() {
        String original = Utf8.string(text, start, end);
        return original.codePointCount(0, original.length()) - plain.codePointCount(0, plain.length());
    }

    private @Nullable String blank(int c, int at, int next) {
        return switch (c) {
            case 0x85, 0x2028, 0x2029 -> "\n";
            case 0xA0, 0x1680, 0x202F, 0x205F, 0x2800, 0x3000 -> " ";
            case 0xAD, 0x34F, 0x61C, 0x180E, 0x200B, 0x200E, 0x200F, 0xFEFF -> "";
            // Between letters of some scripts, a joiner is part of the spelling.
            case 0x200C, 0x200D ->
                !symbols && at > 0 && text[at - 1] < 0 && next < text.length && text[next] < 0 ? null : "";
            case 0xFE0E, 0xFE0F -> symbols ? "" : null;
            default -> {
                boolean directs = (c >= 0x202A && c <= 0x202E) || (c >= 0x2060 && c <= 0x2069);
                yield directs ? "" : c >= 0x2000 && c <= 0x200A ? " " : null;
            }
        };
    }

    /** A letter or sign and the accent or stroke after it, as the one character that a keyboard gives. */
    private @Nullable String composed(int from, int to) {
        String whole = Normalizer.normalize(Utf8.string(text, from, to), Normalizer.Form.NFC);
        return whole.length() == 1 ? whole : null;
    }

    private static @Nullable String symbol(int c) {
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

    /** Italic, bold, wide and joined letters. Script and double-struck ones are names in their own right. */
    private static boolean isStyled(int c) {
        return c == 'ℎ'
                || c == 'ϵ'
                || c == 'ϕ'
                || c == '\u00B5'
                || (c >= 0xFB00 && c <= 0xFB04)
                || (c >= 0xFF01 && c <= 0xFF5E)
                || (c >= 0x1D400 && c < 0x1D49C)
                || (c >= 0x1D5A0 && c <= 0x1D7FF);
    }

    private boolean isQuoted(int at) {
        for (; counted < at; counted++) {
            byte b = text[counted];
            quoted = b == '"' ? !quoted : quoted && !SourceText.endsLine(b);
            counted += b == '\\' && quoted ? 1 : 0;
        }
        return quoted;
    }
}
