package dev.grader.core.internal.exercise.file;

import dev.grader.core.GraderException;
import dev.grader.core.internal.text.Messages;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One mapping of an exercise file: the file itself, or the value of one of its keys. */
public final class YamlMapping {
    public static final YamlMapping EMPTY = new YamlMapping("", "", List.of());

    private final String place;
    private final String prefix;
    private final Map<String, YamlEntry> byKey = new LinkedHashMap<>();

    YamlMapping(String place, String prefix, List<YamlEntry> entries) {
        this.place = place;
        this.prefix = prefix;
        for (YamlEntry entry : entries) {
            YamlEntry earlier = byKey.put(entry.key().substring(prefix.length()), entry);
            if (earlier != null) {
                throw entry.error("is given twice, first on line " + earlier.line() + ".");
            }
        }
    }

    /** Parses a YAML or JSON file, whose top level must be a mapping. */
    public static YamlMapping read(String file, byte[] content) {
        return new YamlMapping(file, "", YamlReader.read(file, content));
    }

    /** Throws if there is any other key. {@code owner} names the mapping in the message, such as "an exercise". */
    public YamlMapping allowOnly(Collection<String> keys, String owner) {
        byKey.forEach((key, entry) -> {
            if (!keys.contains(key)) {
                throw entry.error("is not a key of " + owner + "." + YamlEntry.choices(key, keys));
            }
        });
        return this;
    }

    public Optional<YamlEntry> find(String key) {
        return Optional.ofNullable(byKey.get(key));
    }

    /** Returns the items of a list, or none if the key is absent. */
    public List<YamlEntry> items(String key) {
        return find(key).map(YamlEntry::items).orElse(List.of());
    }

    public int integer(String key, int min, int max, int ifAbsent) {
        return find(key).map(entry -> entry.integer(min, max)).orElse(ifAbsent);
    }

    public YamlEntry require(String key) {
        return find(key).orElseThrow(() -> new GraderException(place + ": the key '" + prefix + key + "' is missing."));
    }

    /** Returns the one of these keys that is present, and throws if none or several are. */
    public YamlEntry requireOneOf(String... keys) {
        List<YamlEntry> given =
                Arrays.stream(keys).flatMap(key -> find(key).stream()).toList();
        if (given.size() > 1) {
            String first = YamlEntry.quote(given.get(0).key());
            throw given.get(1).error("does not go with " + first + ". Give one of them.");
        }
        if (given.isEmpty()) {
            List<String> others =
                    Arrays.stream(keys).skip(1).map(YamlEntry::quote).toList();
            throw new GraderException(place + ": the key '" + prefix + keys[0] + "' is missing. Give it, or "
                    + Messages.list(others, "or") + ".");
        }
        return given.get(0);
    }
}
