package dev.grader.core.internal.derivation.editor;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.language.loader.RuleFileResolver;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The texts that ship with the library. */
public final class BundledFiles {

    private BundledFiles() {}

    /** The bundled course's exercises by id, in order. */
    public static Map<String, String> course() {
        Map<String, String> files = new LinkedHashMap<>();
        read("course/index.txt").lines().forEach(id -> files.put(id, read("course/" + id + ".yaml")));
        return files;
    }

    /** The rule file of a bundled system. */
    public static Optional<String> rules(String name) {
        return Optional.of(name)
                .filter(RuleFileResolver.bundledNames()::contains)
                .map(known -> read("systems/" + known + ".rules"));
    }

    private static String read(String name) {
        return requireNonNull(RuleFileResolver.resource(name));
    }
}
