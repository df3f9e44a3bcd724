package dev.grader.api.infrastructure.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;

/** Reads the top level of a JSON body. A nested object is cut out as bytes, never built, so depth costs no stack. */
final class JsonFields {
    /** Two levels to a step, and well past the engine's limit, so that it is the engine that reports a deep tree. */
    private static final int DEEPEST = 300_000;

    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private static final JsonFactory JSON = JsonFactory.builder()
            // Only the UTF-8 parser knows byte offsets.
            .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private JsonFields() {}

    static Fields read(byte[] body, List<String> known) {
        byte[] json = Arrays.mismatch(body, BYTE_ORDER_MARK) == 3 ? Arrays.copyOfRange(body, 3, body.length) : body;
        var fields = new Fields(known);
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), json)) {
            JsonToken first = parser.nextToken();
            if (first == null) {
                return fields;
            }
            if (first != JsonToken.START_OBJECT) {
                throw malformed(known, "it is another kind of value");
            }
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                readField(parser, json, fields);
            }
            if (parser.nextToken() != null) {
                throw malformed(known, "more follows the object" + place(parser.currentTokenLocation()));
            }
            return fields;
        } catch (StreamConstraintsException e) {
            throw malformed(known, "it nests over " + DEEPEST + " deep, or has an overlong number or key");
        } catch (JacksonException e) {
            String where = e.getLocation() == null ? "" : place(e.getLocation());
            String why = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
            throw malformed(known, "it cannot be read" + where + ": " + Texts.printable(why));
        }
    }

    private static void readField(JsonParser parser, byte[] json, Fields fields) {
        String name = parser.currentName();
        switch (parser.nextToken()) {
            case VALUE_STRING -> fields.add(name, Fields.Type.TEXT, encode(parser.getString()));
            case VALUE_TRUE, VALUE_FALSE -> fields.add(name, Fields.Type.BOOLEAN, encode(parser.getString()));
            case VALUE_NULL -> fields.add(name, Fields.Type.NULL, new byte[0]);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                fields.add(name, Fields.Type.NUMBER, encode(parser.getString()));
            default -> {
                Fields.Type type = parser.isExpectedStartArrayToken() ? Fields.Type.ARRAY : Fields.Type.OBJECT;
                int start = (int) parser.currentTokenLocation().getByteOffset();
                parser.skipChildren();
                int end = (int) parser.currentTokenLocation().getByteOffset() + 1;
                fields.add(name, type, Arrays.copyOfRange(json, start, end));
            }
        }
    }

    /**
     * UTF-8, but a lone surrogate keeps its three bytes. Java would write {@code ?} for it, which in a derivation is a
     * hole: the student would be graded on text that they did not send.
     */
    private static byte[] encode(String text) {
        byte[] plain = text.getBytes(UTF_8);
        if (text.equals(new String(plain, UTF_8))) {
            return plain;
        }
        var bytes = new ByteArrayOutputStream(text.length());
        int written = 0;
        int at = 0;
        while (at < text.length()) {
            int point = text.codePointAt(at);
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                bytes.writeBytes(text.substring(written, at).getBytes(UTF_8));
                bytes.write(0xE0 | (point >> 12));
                bytes.write(0x80 | ((point >> 6) & 0x3F));
                bytes.write(0x80 | (point & 0x3F));
                written = at + 1;
            }
            at += Character.charCount(point);
        }
        bytes.writeBytes(text.substring(written).getBytes(UTF_8));
        return bytes.toByteArray();
    }

    private static String place(TokenStreamLocation location) {
        return " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    private static ProblemException malformed(List<String> known, String reason) {
        return new ProblemException(
                HttpStatus.BAD_REQUEST,
                "The body must be a JSON object in UTF-8 (fields: " + String.join(", ", known) + "), but " + reason
                        + ".");
    }
}
