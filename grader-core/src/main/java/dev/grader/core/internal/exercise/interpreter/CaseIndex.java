package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.TermText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds which case of a suite a program is; -1 stands for none. Safe to share between threads. */
final class CaseIndex {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Pattern IDLE_SPACE = Pattern.compile("(?<![\\w-]) | (?![\\w-])");

    /** What it costs to start on a text, and to word why it is no program. */
    private static final int ATTEMPT = 200;

    private final Map<String, Integer> byText = new HashMap<>();
    private final Map<Integer, Integer> byHash = new HashMap<>();

    CaseIndex(List<TestCase> items) {
        for (int i = 0; i < items.size(); i++) {
            byText.put(squeezed(items.get(i).line), i);
            byHash.put(items.get(i).known.program.hash(), i);
        }
    }

    /** The one that is spelt like this, but for spaces. */
    int spelt(String program, CheckContext work) {
        work.terms().budget().spend(program.length());
        return byText.getOrDefault(squeezed(program), -1);
    }

    /** The one that this is, however it is spelt. */
    int find(String program, CheckContext work) {
        int known = spelt(program, work);
        try {
            return known >= 0
                    ? known
                    : byHash.getOrDefault(
                            work.parser().program(TermText.of(program)).hash(), -1);
        } catch (InputException unreadable) {
            work.terms().budget().spend(ATTEMPT);
            return -1;
        }
    }

    /** Spaces count only between two words or numbers, and after a minus. */
    private static String squeezed(String text) {
        return IDLE_SPACE.matcher(SPACE.matcher(text.strip()).replaceAll(" ")).replaceAll("");
    }
}
