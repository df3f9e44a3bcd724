package dev.grader.api.course.exercise;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A course's rule files at one moment.
 *
 * @param asOf the id of the latest rule file version that is included
 * @param texts the files' texts, by name
 */
public record RuleFileSnapshot(long asOf, Map<String, String> texts) {
    public static final RuleFileSnapshot EMPTY = new RuleFileSnapshot(0, Map.of());

    private static final String EXTENSION = ".rules";

    /** Returns the rule file that an exercise's reference means: {@code ../systems/own.rules} becomes {@code own}. */
    static String nameOf(String reference) {
        return reference.endsWith(EXTENSION)
                ? reference.substring(reference.lastIndexOf('/') + 1, reference.length() - EXTENSION.length())
                : reference;
    }

    public Optional<String> find(String reference) {
        return Optional.ofNullable(texts.get(nameOf(reference)));
    }

    public RuleFileSnapshot with(Map<String, String> changed) {
        Map<String, String> all = new HashMap<>(texts);
        all.putAll(changed);
        return new RuleFileSnapshot(asOf, all);
    }
}
