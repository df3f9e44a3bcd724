package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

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
}
