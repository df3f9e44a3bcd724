package dev.grader.core;

import dev.grader.core.internal.language.loader.RuleFileException;
import dev.grader.core.internal.text.InputException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the internal exceptions about bad input into {@link GraderException}, so that no internal type escapes. */
final class ExceptionTranslator {
    private ExceptionTranslator() {}

    static <T> T call(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | RuleFileException exception) {
            throw new GraderException(String.valueOf(exception.getMessage()), exception);
        }
    }

    /** For work that parses a short text. The message quotes the text after {@code what}, such as "The goal". */
    static <T> T parsing(String what, @Nullable String text, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException exception) {
            throw new GraderException(exception.within(what, String.valueOf(text)), exception);
        }
    }
}
