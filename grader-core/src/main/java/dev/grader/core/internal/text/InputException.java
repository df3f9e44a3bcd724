package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Input that cannot be read, or that passes a limit. The message is fit to show to its author. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int UNPLACED = -1;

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
        return syntax(message, UNPLACED);
    }

    public static InputException limit(String message) {
        return new InputException(true, message, UNPLACED);
    }

    public boolean isLimit() {
        return limit;
    }

    public boolean isPlaced() {
        return offset != UNPLACED;
    }

    /** The byte at fault, or the first byte if no place is known. */
    public int offset() {
        return Math.max(offset, 0);
    }

    public InputException at(int place) {
        return new InputException(limit, getMessage(), place);
    }

    public InputException orAt(int place) {
        return isPlaced() ? this : at(place);
    }

    public InputException reworded(String words, String others) {
        return new InputException(limit, getMessage().replace(words, others), offset);
    }

    /** The message for a fault in a short text that is no file, such as "The goal". */
    public String within(String what, String text) {
        int column = new SourceText(text.getBytes(UTF_8)).place(offset()).column();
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
