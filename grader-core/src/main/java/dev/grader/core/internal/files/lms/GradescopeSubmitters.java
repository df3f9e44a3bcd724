package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TextDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.snakeyaml.engine.v2.api.LoadSettings;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.yaml.YAMLFactory;

/** Reads who made each submission from the metadata of Gradescope's export. */
final class GradescopeSubmitters {
    static final String FILE = "submission_metadata.yml";

    private static final int MAX_BYTES = 128 << 20;
    private static final int MAX_ENTRIES = 50_000;
    private static final List<String> IDS = List.of(":sid", ":email", ":name");

    /** One member of a submission's group. */
    record Submitter(String id, String name) {}

    private final Map<String, List<Submitter>> all = new TreeMap<>();
    private int entries;

    private GradescopeSubmitters() {}

    /** Returns the submitters by submission folder. Throws {@link InputException} if the file cannot be parsed. */
    static Map<String, List<Submitter>> read(ArchiveFile metadata) {
        GradescopeSubmitters submitters = new GradescopeSubmitters();
        YAMLFactory yaml = YAMLFactory.builder()
                .loadSettings(
                        LoadSettings.builder().setCodePointLimit(MAX_BYTES).build())
                .build();
        // An export may contain several YAML documents. They include every test result and are large, so stream them.
        for (String document : TextDecoder.decode(metadata.read(MAX_BYTES)).split("(?m)^(?:---|\\.\\.\\.)\\s*$", -1)) {
            try (JsonParser parser = yaml.createParser(ObjectReadContext.empty(), document)) {
                parser.nextToken();
                eachKey(parser, folder -> submitters.readSubmission(parser, folder));
            } catch (JacksonException e) {
                throw InputException.syntax(FILE + " is not well-formed YAML: "
                        + Messages.quote(String.valueOf(e.getOriginalMessage())) + ".");
            }
        }
        return submitters.all;
    }

    private void readSubmission(JsonParser parser, String folder) {
        List<Submitter> group = new ArrayList<>();
        all.put(folder, group);
        count();
        eachKey(parser, key -> {
            boolean listed = key.equals(":submitters") && parser.isExpectedStartArrayToken();
            while (listed && parser.nextToken() != JsonToken.END_ARRAY) {
                group.add(submitter(parser, folder));
                count();
            }
        });
    }

    private void count() {
        if (++entries > MAX_ENTRIES) {
            throw InputException.limit(
                    FILE + " may name " + InputLimits.show(MAX_ENTRIES) + " submissions and students.");
        }
    }

    private static Submitter submitter(JsonParser parser, String folder) {
        Map<String, String> who = new HashMap<>();
        eachKey(parser, key -> {
            if (IDS.contains(key) && parser.currentToken().isScalarValue() && !parser.hasToken(JsonToken.VALUE_NULL)) {
                who.put(key, parser.getString().strip());
            }
        });
        String id = IDS.stream()
                .map(key -> who.getOrDefault(key, ""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(folder);
        return new Submitter(id, who.getOrDefault(":name", ""));
    }

    /** If the parser is at a mapping, calls {@code value} for each key, and skips whatever that leaves unread. */
    private static void eachKey(JsonParser parser, Consumer<String> value) {
        boolean mapping = parser.isExpectedStartObjectToken();
        while (mapping && parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            value.accept(key);
            parser.skipChildren();
        }
        parser.skipChildren();
    }
}
