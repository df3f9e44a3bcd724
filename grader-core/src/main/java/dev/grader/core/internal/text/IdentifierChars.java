package dev.grader.core.internal.text;

/** Which characters make up a word: a keyword, a name, a metavariable or an abbreviation. */
public final class IdentifierChars {
    private IdentifierChars() {}

    public static boolean starts(int c) {
        // λ is a letter to Unicode, but in `λx` it is no part of the name.
        return c == '_' || c == '$' || (Character.isLetter(c) && c != 'λ');
    }

    public static boolean continues(int c) {
        if (c < 0x80) {
            return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_' || c == '\'';
        }
        return starts(c) || isSubscriptDigit(c) || c == '′' || Character.getType(c) == Character.NON_SPACING_MARK;
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    public static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    /** Returns the end of the word at {@code from}, or {@code from} if no word starts there. */
    public static int end(byte[] bytes, int from, int to) {
        if (from >= to || !starts(Utf8.codePointAt(bytes, from))) {
            return from;
        }
        int at = from + Utf8.width(bytes[from]);
        while (at < to && continues(Utf8.codePointAt(bytes, at))) {
            at += Utf8.width(bytes[at]);
        }
        return at;
    }

    /** Replaces subscript digits with plain ones, and primes with apostrophes: {@code t₁′} becomes {@code t1'}. */
    public static String plain(String word) {
        char[] letters = word.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (isSubscriptDigit(letters[i])) {
                letters[i] = (char) (letters[i] - '₀' + '0');
            } else if (letters[i] == '′') {
                letters[i] = '\'';
            }
        }
        return new String(letters);
    }

    private static boolean isSubscriptDigit(int c) {
        return c >= '₀' && c <= '₉';
    }
}
