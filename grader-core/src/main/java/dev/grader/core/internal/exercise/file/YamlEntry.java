package dev.grader.core.internal.exercise.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.GraderException;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SpellingSuggester;
import dev.grader.core.internal.text.TextDecoder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import tools.jackson.core.JsonToken;

/**
 * One key of an exercise file and its value. Each accessor refuses a value of the wrong form.
 *
 * @param file what messages call the file
 * @param line the line of the key, or of an item of a list
 * @param key the key, after those of the mappings around it: {@code variants.steps}
 * @param token the value's first token
 * @param written a scalar's text; empty for a list or a mapping
 * @param parts the items of a list, or the entries of a mapping
 */
public record YamlEntry(String file, int line, String key, JsonToken token, String written, List<YamlEntry> parts) {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_NUMBER = 30;
    private static final int MOST_DECIMALS = 4;

    /** Any scalar will do, so that {@code id: 7} needs no quotes. */
    public String text() {
        if (token.isStructStart()) {
            throw refuse("must be text, but it is " + found() + ". Put text that starts with { or [ in quotes.");
        }
        if (token == JsonToken.VALUE_NULL || written.isBlank()) {
            throw refuse("has no value.");
        }
        if (written.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            throw refuse("may not hold a NUL character or half a surrogate pair.");
        }
        return written.strip();
    }

    /** Text in a system's notation, in which a pasted look-alike is the symbol that it stands for. */
    public String notation() {
        return read(
                text -> new String(TextDecoder.notation(text.getBytes(UTF_8)).bytes(), UTF_8));
    }

    /** What the reader makes of the text. Its complaint is placed at this key. */
    public <T> T read(Function<String, T> reader) {
        String text = text();
        try {
            return reader.apply(text);
        } catch (InputException | GraderException fault) {
            throw new GraderException(place() + ": " + fault.getMessage(), fault);
        }
    }

    public boolean flag() {
        if (!token.isBoolean()) {
            throw refuse("must be true or false, but it is " + found() + ".");
        }
        return token == JsonToken.VALUE_TRUE;
    }

    /** A number from 0 to {@code most}. */
    public BigDecimal amount(int most) {
        if (token.isNumeric() && written.length() <= LONGEST_NUMBER && written.matches("[0-9]+(\\.[0-9]+)?")) {
            var amount = new BigDecimal(written);
            if (amount.compareTo(BigDecimal.valueOf(most)) <= 0
                    && amount.stripTrailingZeros().scale() <= MOST_DECIMALS) {
                return amount;
            }
        }
        throw refuse("must be a number from 0 to " + most + " with at most " + MOST_DECIMALS + " decimals, but it is "
                + found() + ".");
    }

    public int whole(int least, int most) {
        if (token.isNumeric() && written.matches("-?[0-9]{1,10}")) {
            long number = Long.parseLong(written);
            if (number >= least && number <= most) {
                return (int) number;
            }
        }
        throw refuse("must be a whole number from " + least + " to " + most + ", but it is " + found() + ".");
    }

    public String oneOf(Collection<String> known) {
        if (!known.contains(text())) {
            throw refuse("cannot be " + quote(text()) + "." + choices(text(), known));
        }
        return text();
    }

    /** The constant that prints as this text. */
    public <T extends Enum<T>> T oneOf(Class<T> type) {
        List<String> words =
                Arrays.stream(type.getEnumConstants()).map(T::toString).toList();
        return type.getEnumConstants()[words.indexOf(oneOf(words))];
    }

    /** The items of a list. A lone value is a list of one. */
    public List<YamlEntry> items() {
        return token == JsonToken.START_ARRAY ? parts : List.of(this);
    }

    /** A mapping with no keys but these. */
    public YamlMapping mapping(List<String> keys) {
        if (token != JsonToken.START_OBJECT) {
            throw refuse("must be a mapping with the keys " + String.join(", ", keys) + ", but it is " + found() + ".");
        }
        return new YamlMapping(file + ":" + line, key + ".", parts).only(keys, quote(key));
    }

    public GraderException refuse(String complaint) {
        return new GraderException(place() + " " + complaint);
    }

    /** The file, the line and the key, to start a message with. */
    public String place() {
        return file + ":" + line + ": " + quote(key);
    }

    private String found() {
        return switch (token) {
            case START_OBJECT -> "a mapping";
            case START_ARRAY -> "a list";
            case VALUE_NULL -> "empty";
            case VALUE_STRING -> "the text " + quote(written);
            default -> quote(written);
        };
    }

    /** The sentence that offers the nearest of the known words, or else all of them. */
    public static String choices(String typed, Collection<String> known) {
        return SpellingSuggester.of(typed, known)
                .map(near -> " Did you mean '" + near + "'?")
                .orElseGet(() -> " The choices are: " + String.join(", ", known) + ".");
    }

    static String quote(String text) {
        return "'" + oneLine(Messages.shorten(text, LONGEST_QUOTE)) + "'";
    }

    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}]", " ");
    }
}
