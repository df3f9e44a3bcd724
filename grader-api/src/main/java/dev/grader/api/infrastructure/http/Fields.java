package dev.grader.api.infrastructure.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The fields of one request body. Each accessor refuses a wrong value with a problem that names the field. */
public final class Fields {
    enum Type {
        TEXT,
        OBJECT,
        BOOLEAN,
        NUMBER,
        ARRAY,
        NULL
    }

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Value(Type type, byte[] bytes) {}

    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,20}(\\.[0-9]{1,20})?([eE][-+]?[0-9]{1,2})?");

    private final List<String> known;
    private final Map<String, Value> values = new HashMap<>();

    Fields(List<String> known) {
        this.known = known;
    }

    /** An unknown field is refused: a misspelt {@code student} would file an attempt under the wrong name. */
    void add(String name, Type type, byte[] bytes) {
        if (!known.contains(name)) {
            throw ProblemException.badField(
                    name, "is not a field of this request, which takes " + String.join(", ", known));
        }
        if (values.put(name, new Value(type, bytes)) != null) {
            throw ProblemException.badField(name, "is given twice");
        }
    }

    public String text(String name, int longest) {
        return optionalText(name, longest).orElseThrow(() -> missing(name));
    }

    /** Text that is not blank and that PostgreSQL can store as it is. */
    public Optional<String> optionalText(String name, int longest) {
        return find(name).map(value -> {
            if (value.type != Type.TEXT) {
                throw ProblemException.badField(name, "must be a string");
            }
            return storable(name, decode(name, value.bytes), longest);
        });
    }

    /** One of these words, or the first of them when left out. */
    public String choice(String name, String... words) {
        String word = optionalText(name, 200).orElse(words[0]);
        if (!List.of(words).contains(word)) {
            throw ProblemException.badField(
                    name, "must be one of " + String.join(", ", words) + ", but it is " + ProblemException.quote(word));
        }
        return word;
    }

    /** A number from {@code least} to {@code most}, with at most this many decimals. */
    public Optional<BigDecimal> number(String name, int least, int most, int decimals) {
        return find(name).map(value -> {
            String text = decode(name, value.bytes);
            BigDecimal number =
                    value.type == Type.NUMBER && NUMBER.matcher(text).matches()
                            ? new BigDecimal(text).stripTrailingZeros()
                            : null;
            if (number == null
                    || number.scale() > decimals
                    || number.compareTo(BigDecimal.valueOf(least)) < 0
                    || number.compareTo(BigDecimal.valueOf(most)) > 0) {
                throw ProblemException.badField(
                        name,
                        "must be a " + (decimals == 0 ? "whole " : "") + "number from " + least + " to " + most
                                + (decimals == 0 ? "" : ", with at most " + decimals + " decimals"));
            }
            return new BigDecimal(number.toPlainString());
        });
    }

    public Optional<Integer> whole(String name, int least, int most) {
        return number(name, least, most, 0).map(BigDecimal::intValueExact);
    }

    /** An array of strings, none of them twice. */
    public Optional<List<String>> texts(String name, int longest) {
        return nested(name, Type.ARRAY, "an array of strings").map(array -> {
            List<String> texts = array.valueStream()
                    .map(item -> storable(name, item.asString(), longest))
                    .toList();
            if (Set.copyOf(texts).size() < texts.size()) {
                throw ProblemException.badField(name, "names something twice");
            }
            return texts;
        });
    }

    /** An object whose values are strings; empty when left out. */
    public Map<String, String> namedTexts(String name, int longest) {
        Map<String, String> texts = new LinkedHashMap<>();
        nested(name, Type.OBJECT, "an object of strings")
                .ifPresent(object -> object.forEachEntry((key, item) ->
                        texts.put(storable(name, key, 255), storable(name + "." + key, item.asString(), longest))));
        return texts;
    }

    private Optional<JsonNode> nested(String name, Type type, String wanted) {
        return find(name).map(value -> {
            try {
                JsonNode tree = value.type == type ? JsonMapper.shared().readTree(value.bytes) : null;
                if (tree != null && tree.valueStream().allMatch(JsonNode::isString)) {
                    return tree;
                }
            } catch (JacksonException tooDeep) {
                throw ProblemException.badField(name, "must be " + wanted);
            }
            throw ProblemException.badField(name, "must be " + wanted);
        });
    }

    private static String storable(String name, String text, int longest) {
        if (text.isBlank() || text.codePointCount(0, text.length()) > longest) {
            throw ProblemException.badField(name, "must have 1 to " + longest + " characters, not all blank");
        }
        if (text.indexOf('\0') >= 0) {
            throw ProblemException.badField(name, "may not hold a NUL character");
        }
        if (!UTF_8.newEncoder().canEncode(text)) {
            throw ProblemException.badField(name, "is not valid Unicode");
        }
        return text;
    }

    /** False when left out. */
    public boolean flag(String name) {
        return find(name)
                .map(value -> {
                    if (value.type != Type.BOOLEAN) {
                        throw ProblemException.badField(name, "must be true or false");
                    }
                    return decode(name, value.bytes).equals("true");
                })
                .orElse(false);
    }

    /** The bytes to grade, whatever they are: a file as uploaded, a string in UTF-8, or a JSON tree as written. */
    public byte[] submission() {
        Value value = find(Bodies.SUBMISSION).orElseThrow(() -> missing(Bodies.SUBMISSION));
        if (value.type != Type.TEXT && value.type != Type.OBJECT) {
            throw ProblemException.badField(Bodies.SUBMISSION, "must be a string, or a derivation as a JSON object");
        }
        return value.bytes;
    }

    private Optional<Value> find(String name) {
        return Optional.ofNullable(values.get(name)).filter(value -> value.type != Type.NULL);
    }

    public static ProblemException missing(String name) {
        return ProblemException.badField(name, "is required");
    }

    private static String decode(String name, byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw ProblemException.badField(name, "is not valid Unicode");
        }
    }
}
