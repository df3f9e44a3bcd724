package dev.grader.core.internal.files.match;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the names in a download with those in a class list. An LMS drops characters to make a file name. */
public final class Names {
    private static final Pattern DROPPED = Pattern.compile("[\\p{M}\\p{Cf}'’`]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    /** What Moodle removes from a file name. It escapes an ampersand as HTML first. */
    private static final Pattern NOT_IN_FILE_NAMES = Pattern.compile("&?amp;|[\\p{Cntrl}&<>\"`|':\\\\/]");

    private static final int MAX_WORDS = 12;

    private Names() {}

    /**
     * Returns whether two names can be one person's. Order, case, accents and punctuation do not matter, and one may
     * lack some words of the other. So Canvas's {@code obrienzoe} agrees with "Zoë A. O'Brien", but "Student 12" not with
     * "Student 21". An empty name agrees with any.
     */
    public static boolean agree(String one, String other) {
        List<String> ones = words(one);
        List<String> others = words(other);
        return isMadeOf(ones, others) || isMadeOf(others, ones) || hasAll(ones, others);
    }

    /** Returns a key that is equal for names with the same words, such as "Last, First" and "First Last". */
    public static String personKey(String name) {
        return words(name).stream().sorted().collect(Collectors.joining(" "));
    }

    /** Returns a key that is equal for a group's name in Moodle's worksheet and in its download. */
    public static String groupKey(String name) {
        return NOT_IN_FILE_NAMES
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .replaceAll("[\\s_]+", " ")
                .strip();
    }

    private static List<String> words(String name) {
        String plain = DROPPED.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        return BETWEEN_WORDS
                .splitAsStream(plain)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Returns whether a name that was run together has a whole name in it, beside perhaps a middle name. */
    private static boolean hasAll(List<String> joined, List<String> words) {
        return joined.size() == 1
                && words.size() > 1
                && words.stream()
                        .allMatch(word ->
                                word.matches("\\p{L}{2,}") && joined.get(0).contains(word));
    }

    private static boolean isMadeOf(List<String> name, List<String> words) {
        String letters = String.join("", name);
        return letters.equals(String.join("", words))
                || isMadeOf(letters, words.subList(0, Math.min(words.size(), MAX_WORDS)), 0, new BitSet());
    }

    /** @param used a bit for each word that is taken; each such set is tried once */
    private static boolean isMadeOf(String letters, List<String> words, int used, BitSet tried) {
        tried.set(used);
        for (int i = 0; i < words.size(); i++) {
            int next = used | (1 << i);
            if (!tried.get(next)
                    && letters.startsWith(words.get(i))
                    && isMadeOf(letters.substring(words.get(i).length()), words, next, tried)) {
                return true;
            }
        }
        return letters.isEmpty();
    }
}
