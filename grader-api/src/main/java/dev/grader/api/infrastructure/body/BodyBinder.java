package dev.grader.api.infrastructure.body;

import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Texts;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.json.JsonMapper;

/** Binds a body to a record with Jackson and validates it. The first error becomes a 400 that names the field. */
@Component
final class BodyBinder {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final Map<Class<?>, List<String>> fieldsByType = new ConcurrentHashMap<>();
    private final JsonMapper mapper;
    private final Validator validator;

    BodyBinder(RequestLimits limits, Validator validator) {
        this.mapper = StrictJson.mapper(limits);
        this.validator = validator;
    }

    /** Returns the names of the record's components. They are cached, because reflecting on a record is slow. */
    List<String> fieldsOf(Class<?> type) {
        return fieldsByType.computeIfAbsent(
                type,
                key -> Stream.of(key.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList());
    }

    <T extends Record> T fromJson(byte[] body, Class<T> type, FieldNames names) {
        byte[] json = Arrays.mismatch(body, BYTE_ORDER_MARK) == 3 ? Arrays.copyOfRange(body, 3, body.length) : body;
        try {
            return scanObject(json, names)
                    ? bind(
                            type,
                            () -> mapper.readerFor(type)
                                    .withAttribute(StrictJson.SOURCE, json)
                                    .readValue(json))
                    : fromForm(Map.of(), type);
        } catch (StreamConstraintsException e) {
            throw malformed(names, "it nests over " + StrictJson.MAX_DEPTH + " deep, or has an overlong number or key");
        } catch (JacksonException e) {
            String where = e.getLocation() == null ? "" : position(e.getLocation());
            String why = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
            throw malformed(names, "it cannot be read" + where + ": " + Texts.printable(why));
        }
    }

    <T extends Record> T fromForm(Map<String, Object> fields, Class<T> type) {
        return bind(type, () -> mapper.convertValue(fields, type));
    }

    /**
     * Checks the syntax and the top-level names without building any value, and returns false for an empty body. Jackson's
     * own checks do not fit: they buffer an unknown field's value, and would refuse a repeated key inside a submission.
     */
    private boolean scanObject(byte[] json, FieldNames names) {
        try (JsonParser parser = mapper.createParser(json)) {
            if (parser.nextToken() == null) {
                return false;
            }
            if (!parser.isExpectedStartObjectToken()) {
                throw malformed(names, "it is another kind of value");
            }
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                parser.skipChildren();
                names.add(name);
            }
            if (parser.nextToken() != null) {
                throw malformed(names, "more follows the object" + position(parser.currentTokenLocation()));
            }
            return true;
        }
    }

    private <T extends Record> T bind(Class<T> type, Supplier<T> jackson) {
        try {
            return validate(jackson.get());
        } catch (MismatchedInputException e) {
            String field = e.getPath().get(0).getPropertyName();
            RecordComponent component = Stream.of(type.getRecordComponents())
                    .filter(candidate -> candidate.getName().equals(field))
                    .findFirst()
                    .orElseThrow();
            throw ProblemException.badField(field, StrictJson.expectation(component));
        }
    }

    /** Validates the submission first and then the other fields in order, so that a body always gets the same error. */
    private <T extends Record> T validate(T request) {
        var first = fieldsOf(request.getClass()).stream()
                .filter(field -> !(request instanceof ConditionalFields conditional) || conditional.uses(field))
                .sorted(Comparator.comparing(field -> !field.equals(Submission.FIELD)))
                .flatMap(field -> validator.validateProperty(request, field).stream())
                .findFirst();
        if (first.isPresent()) {
            throw ProblemException.badField(
                    fieldName(first.get().getPropertyPath()), first.get().getMessage());
        }
        return request;
    }

    /** Returns the field's name, followed by the key if the error is in a map's value, as in {@code ids.sis}. */
    private static String fieldName(Path path) {
        String name = path.iterator().next().getName();
        for (Path.Node node : path) {
            if ("<map value>".equals(node.getName())) {
                return name + "." + node.getKey();
            }
        }
        return name;
    }

    private static String position(TokenStreamLocation location) {
        return " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    private static ProblemException malformed(FieldNames names, String reason) {
        return ProblemException.badRequest(
                "The body must be a JSON object in UTF-8 (fields: " + names + "), but " + reason + ".");
    }
}
