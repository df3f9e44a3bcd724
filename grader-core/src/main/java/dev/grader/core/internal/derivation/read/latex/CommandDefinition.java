package dev.grader.core.internal.derivation.read.latex;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a command does. */
sealed interface CommandDefinition {
    /** It prints a symbol, or puts marks in the flat text. */
    record Prints(String text) implements CommandDefinition {}

    /** It changes only looks. So many arguments are dropped, options too, and the rest are text; -1 drops just options. */
    record Styles(int dropped, String text) implements CommandDefinition {}

    /** It puts its argument between two delimiters. */
    record Pair(InputStack.Text left, InputStack.Text right) implements CommandDefinition {}

    /** The expander does something special for it. */
    enum Primitive implements CommandDefinition {
        DEF,
        LET,
        NEW_COMMAND,
        PROVIDE_COMMAND,
        DOCUMENT_COMMAND,
        PAIRED_DELIMITER,
        NEW_ENVIRONMENT,
        BEGIN,
        END,
        PACKAGE,
        AT_LETTER,
        AT_OTHER,
        IF_TRUE,
        IF_FALSE,
        ELSE,
        FI,
        ROW,
        DIMENSION,
        DELIMITER,
        NOT,
        OVER,
        STACK,
        LONG_ARROW,
        VERBATIM,
        UNICODE
    }

    /**
     * One of the author's own.
     *
     * @param ends for each parameter, the text that ends its argument; empty if that is one token or group
     * @param opening text that must come before the arguments
     * @param fallback if the first argument is optional, what it is when it is left out
     * @param body what it expands to
     * @param drawsTree whether its body is a derivation, whose steps are then reported where they are written
     */
    record Macro(
            List<String> ends,
            String opening,
            InputStack.@Nullable Text fallback,
            InputStack.Text body,
            boolean drawsTree)
            implements CommandDefinition {}
}
