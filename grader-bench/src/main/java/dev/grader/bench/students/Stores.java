package dev.grader.bench.students;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Parses and prints stores, which map names to the text of their values. */
final class Stores {
    private Stores() {}

    static Map<String, String> parse(TokenStream tokens) {
        Map<String, String> store = new TreeMap<>();
        tokens.expect("{");
        while (!tokens.take("}")) {
            String name = tokens.next();
            tokens.expect(":=");
            store.put(name, tokens.next());
            tokens.take(",");
        }
        return store;
    }

    static String show(Map<String, String> store) {
        return store.entrySet().stream()
                .map(binding -> binding.getKey() + " := " + binding.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
