package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Thrown for input that has a syntax error or exceeds a limit. The message can be shown to the input's author. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int NO_OFFSET = -1;

    private final boolean limit;
    private final int offset;

    private InputException(boolean limit, String message, int offset) {
        super(message, null, false, false);
        this.limit = limit;
        this.offset = offset;
    }

    public static InputException syntax(String message, int offset) {
        return new InputException(false, message, offset);
    }

    public static InputException syntax(String message) {
        return syntax(message, NO_OFFSET);
    }

    public static InputException limit(String message) {
        return new InputException(true, message, NO_OFFSET);
    }

    public boolean isLimit() {
        return limit;
    }

    public boolean hasOffset() {
        return offset != NO_OFFSET;
    }

    /** Returns the byte offset of the error, or 0 if it is unknown. */
    public int offset() {
        return Math.max(offset, 0);
    }

    public InputException at(int newOffset) {
        return new InputException(limit, getMessage(), newOffset);
    }

    public InputException orAt(int newOffset) {
        return hasOffset() ? this : at(newOffset);
    }

    public InputException reworded(String words, String others) {
        return new InputException(limit, getMessage().replace(words, others), offset);
    }

    /** Returns the message for an error in a short text that is not a file. {@code what} names it, as in "The goal". */
    public String within(String what, String text) {
        int column = new SourceText(text.getBytes(UTF_8)).position(offset()).column();
        return what + " " + Messages.quote(text) + " cannot be read at column " + column + ". " + getMessage();
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** Returns this exception, for a caller that will try another way to parse. A limit ends all parsing, so it is thrown. */
    public InputException rethrowIfLimit() {
        if (limit) {
            throw this;
        }
        return this;
    }

    /** Returns whichever of the two exceptions is further into the text, or this one if they are at the same offset. */
    public InputException orFurther(InputException other) {
        return other.offset() > offset() ? other : this;
    }

    /** Runs a parse that may fail, and returns null if it finds a syntax error. A limit is still thrown. */
    public static <T> @Nullable T orNull(Supplier<@Nullable T> parse) {
        try {
            return parse.get();
        } catch (InputException exception) {
            exception.rethrowIfLimit();
            return null;
        }
    }
}
