package dev.grader.core.internal.language.loader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.TermText;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of one line of a rule file.
 *
 * @param file the file's name
 * @param line counted from 1
 * @param column where the text starts, counted from 1
 * @param text the text, with no space at either end
 */
record LineSpan(String file, int line, int column, String text) {
    String place() {
        return file + ":" + line;
    }

    RuleFileException fault(String why) {
        return new RuleFileException(place() + ":" + column, why);
    }

    /** A fault that the term parser found in this text. */
    RuleFileException fault(InputException exception) {
        byte[] bytes = text.getBytes(UTF_8);
        return from(Utf8.string(bytes, 0, Math.min(exception.offset(), bytes.length))
                        .length())
                .fault(exception.getMessage());
    }

    TermText phrase() {
        return TermText.of(text);
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    LineSpan from(int start) {
        return part(start, text.length());
    }

    LineSpan part(int start, int end) {
        String part = text.substring(start, end);
        int indent = part.length() - part.stripLeading().length();
        return new LineSpan(file, line, column + start + indent, part.strip());
    }

    String firstWord() {
        int space = text.indexOf(' ');
        return space < 0 ? text : text.substring(0, space);
    }

    LineSpan afterFirstWord() {
        return from(firstWord().length());
    }

    /** Where this word stands with a space on each side, or -1. */
    int indexOfWord(String word) {
        int at = (text + " ").indexOf(" " + word + " ");
        return at < 0 ? at : at + 1;
    }

    /** The parts between the separators, less the empty ones. */
    List<LineSpan> split(String separator) {
        List<LineSpan> parts = new ArrayList<>();
        for (int start = 0; start < text.length(); ) {
            int found = text.indexOf(separator, start);
            int end = found < 0 ? text.length() : found;
            LineSpan part = part(start, end);
            if (!part.isEmpty()) {
                parts.add(part);
            }
            start = end + separator.length();
        }
        return parts;
    }

    /** The parts that two or more spaces keep apart. */
    List<LineSpan> columns() {
        return split("  ");
    }

    /** The parts between the bars that have a space on each side. */
    List<LineSpan> alternatives() {
        return (text.startsWith("| ") ? from(1) : this).split(" | ");
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        for (LineSpan part : split(",")) {
            names.add(part.text);
        }
        return names;
    }

    /** This and a line that continues it, as one text. */
    LineSpan followedBy(LineSpan next) {
        return new LineSpan(file, line, column, text + " " + next.text);
    }
}
