package dev.grader.api.infrastructure.http;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An enum constant that JSON and the database spell in lower case, with hyphens: AFTER_DUE is {@code after-due}. */
public interface LowercaseEnum {
    String name();

    @JsonValue
    default String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Lists the labels for an error message, as in {@code best, latest}. */
    static String labels(LowercaseEnum[] constants) {
        return Stream.of(constants).map(LowercaseEnum::label).collect(Collectors.joining(", "));
    }

    static <T extends LowercaseEnum> Optional<T> find(T[] constants, String label) {
        return Stream.of(constants)
                .filter(constant -> constant.label().equals(label))
                .findFirst();
    }
}
