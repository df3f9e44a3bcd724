package dev.grader.core.internal.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Suggests corrections for misspelt words. */
public final class SpellingSuggester {
    private static final int MAX_WORD_LENGTH = 80;

    private SpellingSuggester() {}

    /** Returns the closest known word, if it is within a few edits of what was typed. Case is ignored. */
    public static Optional<String> of(String typed, Collection<String> known) {
        if (typed.length() > MAX_WORD_LENGTH) {
            return Optional.empty();
        }
        String best = null;
        int least = Math.max(1, (typed.length() + 1) / 3) + 1;
        for (String word : known) {
            if (Math.abs(word.length() - typed.length()) >= least) {
                continue;
            }
            int edits = distance(typed.toLowerCase(Locale.ROOT), word.toLowerCase(Locale.ROOT));
            if (edits < least) {
                least = edits;
                best = word;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Estimates the budget steps that a search among this many words takes. */
    public static long cost(String typed, int known) {
        int length = typed.length() > MAX_WORD_LENGTH ? 0 : typed.length();
        return known * (4L + length * length / 4);
    }

    /** Returns " Did you mean WORD?", or an empty string if no known word is close. */
    public static String offer(String typed, Collection<String> known) {
        return of(typed, known).map(word -> " Did you mean " + word + "?").orElse("");
    }

    /** Edit distance, where swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
