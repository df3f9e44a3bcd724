package dev.grader.core.internal.derivation.read.latex;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a command does. */
sealed interface CommandDefinition {
    /** A command that outputs a symbol, or marker bytes of {@link ExpandedText}. */
    record Output(String text) implements CommandDefinition {}

    /**
     * A command that only changes appearance. Its first {@code dropped} arguments and their options are discarded,
     * {@code text} is output, and any further arguments are read as ordinary text. With -1, only options are discarded.
     */
    record Formatting(int dropped, String text) implements CommandDefinition {}

    /** A command that puts its argument between two delimiters. */
    record DelimiterPair(InputStack.Segment left, InputStack.Segment right) implements CommandDefinition {}

    /** The commands that have their own code in the expander. */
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
     * A macro that the document defines.
     *
     * @param delimiters for each parameter, the text that ends its argument; empty if that is one token or group
     * @param prefix text that must come before the arguments
     * @param defaultArgument if the first argument is optional, what it is when it is left out
     * @param body what it expands to
     * @param drawsTree whether its body is a derivation, whose steps are then reported where they are written
     */
    record Macro(
            List<String> delimiters,
            String prefix,
            InputStack.@Nullable Segment defaultArgument,
            InputStack.Segment body,
            boolean drawsTree)
            implements CommandDefinition {}
}
