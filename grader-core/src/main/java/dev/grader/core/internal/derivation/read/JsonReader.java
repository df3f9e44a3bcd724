package dev.grader.core.internal.derivation.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.syntax.TermParser;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceSpan;
import dev.grader.core.internal.text.SpellingSuggester;
import dev.grader.core.internal.text.TermText;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;

/** Reads the JSON format. The tree is gathered before its judgments are parsed, since {@code defs} may come last. */
final class JsonReader {
    private static final List<String> KEYS = List.of("conclusion", "rule", "premises", "hole", "condition", "defs");

    /** A step as its object states it. */
    private static final class Draft {
        final int start;
        final List<Draft> premises = new ArrayList<>(0);
        int keys;
        /** Where the string of its conclusion or condition starts. */
        int string;

        @Nullable
        String rule;

        boolean hole;

        @Nullable
        Step step;

        Draft(int start) {
            this.start = start;
        }

        boolean has(String key) {
            return (keys & (1 << KEYS.indexOf(key))) != 0;
        }
    }

    private final byte[] text;
    private final TermParser parser;
    private final Deque<Draft> open = new ArrayDeque<>();
    /** Every premise before the step that has it. */
    private final List<Draft> closed = new ArrayList<>();

    JsonReader(byte[] text, TermParser parser) {
        this.text = text;
        this.parser = parser;
    }

    Step read() {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(2 * InputLimits.DEPTH + 8)
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(ObjectReadContext.empty(), text)) {
            gather(json);
        } catch (JacksonException e) {
            TokenStreamLocation place = e.getLocation();
            String why = Messages.withoutPlace(e.getOriginalMessage());
            throw InputException.syntax(
                    "This is not well-formed JSON. " + Messages.visible(Messages.shorten(why, 200)) + ".",
                    place == null ? 0 : (int) Math.max(place.getByteOffset(), 0));
        }
        for (Draft draft : closed) {
            draft.step = step(draft);
        }
        return requireNonNull(closed.get(closed.size() - 1).step);
    }

    private void gather(JsonParser json) {
        json.nextToken();
        openStep(json);
        while (!open.isEmpty()) {
            JsonToken token = json.nextToken();
            if (token == JsonToken.PROPERTY_NAME) {
                readKey(json, open.element());
            } else if (token == JsonToken.END_OBJECT) {
                closed.add(open.pop());
            } else if (token != JsonToken.END_ARRAY) {
                openStep(json);
            }
        }
        if (json.nextToken() != null) {
            throw InputException.syntax("Expected nothing more after the derivation's closing `}`.", place(json));
        }
    }

    private void openStep(JsonParser json) {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw InputException.syntax("Expected a step: an object with a \"conclusion\".", place(json));
        }
        if (open.size() > InputLimits.DEPTH) {
            throw InputLimits.tooDeep("This derivation").at(place(json));
        }
        Draft draft = new Draft(place(json));
        if (!open.isEmpty()) {
            open.element().premises.add(draft);
        }
        open.push(draft);
    }

    private void readKey(JsonParser json, Draft draft) {
        String key = json.currentName();
        int place = place(json);
        if (!KEYS.contains(key) || (key.equals("defs") && open.size() > 1)) {
            throw InputException.syntax(
                    key.equals("defs")
                            ? "Only the root may have \"defs\"."
                            : "Unknown key " + Messages.quote(key) + ": expected " + Messages.list(KEYS, "or") + "."
                                    + SpellingSuggester.offer(key, KEYS),
                    place);
        }
        if (draft.has(key)) {
            throw InputException.syntax("This step has \"" + key + "\" twice.", place);
        }
        JsonToken value = json.nextToken();
        if (value == JsonToken.VALUE_NULL) {
            return;
        }
        draft.keys |= 1 << KEYS.indexOf(key);
        switch (key) {
            case "premises" -> require(json, value == JsonToken.START_ARRAY, key, "an array of steps");
            case "hole" -> {
                require(json, value == JsonToken.VALUE_TRUE || value == JsonToken.VALUE_FALSE, key, "true or false");
                draft.hole = value == JsonToken.VALUE_TRUE;
            }
            case "defs" -> readDefinitions(json);
            case "rule" -> {
                string(json, key);
                draft.rule = json.getString().isBlank() || json.getString().equals("_") ? null : json.getString();
            }
            default -> draft.string = string(json, key);
        }
    }

    private void readDefinitions(JsonParser json) {
        require(json, json.currentToken() == JsonToken.START_OBJECT, "defs", "an object of names and terms");
        while (json.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = json.currentName();
            int place = place(json);
            byte[] bytes = name.getBytes(UTF_8);
            if (bytes.length == 0 || IdentifierChars.end(bytes, 0, bytes.length) < bytes.length) {
                throw InputException.syntax(
                        "An abbreviation's name is one word, and " + Messages.quote(name) + " is not.", place);
            }
            json.nextToken();
            parser.define(name, place, phrase(string(json, name)));
        }
    }

    /** Checks that a well-formed string stands here, and returns its offset. */
    private static int string(JsonParser json, String key) {
        require(json, json.currentToken() == JsonToken.VALUE_STRING, key, "a string");
        int place = place(json);
        json.finishToken();
        return place;
    }

    private static void require(JsonParser json, boolean holds, String key, String expected) {
        if (!holds) {
            throw InputException.syntax("Expected " + expected + " for " + Messages.quote(key) + ".", place(json));
        }
    }

    private static int place(JsonParser json) {
        return (int) Math.max(json.currentTokenLocation().getByteOffset(), 0);
    }

    private Step step(Draft draft) {
        SourceSpan written = new Quoted(this, draft.start, draft.string);
        if (draft.has("condition")) {
            if (draft.keys != 1 << KEYS.indexOf("condition") || draft == closed.get(closed.size() - 1)) {
                throw InputException.syntax(
                        "A \"condition\" stands alone in its object, among a step's premises.", draft.start);
            }
            return Step.condition(parser.condition(written.termText()), written);
        }
        if (!draft.has("conclusion")) {
            throw InputException.syntax("Expected a \"conclusion\" in this step.", draft.start);
        }
        if (draft.hole && !draft.premises.isEmpty()) {
            throw InputException.syntax("A hole has no premises.", draft.start);
        }
        Node judgment = parser.judgment(written.termText());
        List<Step> above = new ArrayList<>();
        for (Draft premise : draft.premises) {
            above.add(requireNonNull(premise.step));
        }
        return draft.hole ? Step.hole(judgment, written) : Step.by(draft.rule, judgment, above, written);
    }

    /** The string whose opening quote is here. Jackson has checked it, but does not say where each character was. */
    private TermText phrase(int quote) {
        TermText.Builder phrase = new TermText.Builder();
        int at = quote + 1;
        while (text[at] != '"') {
            int start = at;
            StringBuilder escaped = new StringBuilder();
            for (; text[at] == '\\'; at += text[at + 1] == 'u' ? 6 : 2) {
                int simple = "bfnrt".indexOf(text[at + 1]);
                escaped.append(
                        text[at + 1] == 'u'
                                ? (char) Integer.parseInt(Utf8.string(text, at + 2, at + 6), 16)
                                : simple >= 0 ? "\b\f\n\r\t".charAt(simple) : (char) text[at + 1]);
            }
            while (text[at] != '"' && text[at] != '\\' && escaped.isEmpty()) {
                at++;
            }
            phrase = escaped.isEmpty() ? phrase.copy(text, start, at) : phrase.append(escaped.toString(), start);
        }
        return phrase.build(at).plain();
    }

    /** A step's object, and the string in it that holds its judgment. */
    private record Quoted(JsonReader reader, int start, int quote) implements SourceSpan {
        @Override
        public TermText termText() {
            return reader.phrase(quote);
        }
    }
}
