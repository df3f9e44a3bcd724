package dev.grader.core.internal.language.loader;

import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.language.grammar.BuiltinSort;
import dev.grader.core.internal.language.grammar.SymbolSpellings;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SpellingSuggester;
import java.util.List;
import java.util.Map;

/** Reads what follows the colon in {@code x : name, subscripted}. */
final class BuiltinSortParser {
    private static final List<String> KINDS = List.of("integer", "natural", "boolean", "name", "map");

    private BuiltinSortParser() {}

    static BuiltinSort read(Sort sort, LineSpan kind, Map<String, Sort> stems, List<SortDeclaration> sorts) {
        List<LineSpan> parts = kind.split(",");
        LineSpan head = parts.isEmpty() ? kind : parts.remove(0);
        if (head.firstWord().equals("map") && parts.isEmpty()) {
            return map(head.afterFirstWord(), stems, sorts);
        }
        return switch (head.text()) {
            case "integer", "natural" -> integers(head.text().equals("natural"), parts);
            case "name" -> names(sort, parts);
            default ->
                throw kind.error("Unknown sort " + Messages.quote(kind.text()) + ": the built-in ones are "
                        + Messages.list(KINDS, "and") + "." + SpellingSuggester.offer(head.firstWord(), KINDS));
        };
    }

    private static BuiltinSort integers(boolean natural, List<LineSpan> options) {
        String minus = "";
        for (LineSpan option : options) {
            if (!option.firstWord().equals("minus")) {
                throw option.error("The one option of an integer is a second sign, as in `minus ~`.");
            }
            minus = symbol(option.afterFirstWord());
        }
        return new BuiltinSort.Integers(natural, minus);
    }

    private static BuiltinSort names(Sort sort, List<LineSpan> options) {
        String mark = "";
        boolean subscripted = false;
        boolean quoted = false;
        for (LineSpan option : options) {
            switch (option.firstWord()) {
                case "marked" -> mark = symbol(option.afterFirstWord());
                case "subscripted" -> subscripted = true;
                case "quoted" -> quoted = true;
                default -> throw option.error("The options of a name are `subscripted`, `quoted` and `marked '`.");
            }
        }
        return new BuiltinSort.Names(sort, mark, subscripted, quoted);
    }

    private static String symbol(LineSpan span) {
        String text = span.text();
        if (text.length() != 1
                || !SymbolSpellings.isAscii(text)
                || IdentifierChars.starts(text.charAt(0))
                || IdentifierChars.isDigit(text.charAt(0))) {
            throw span.error("Expected one ASCII symbol.");
        }
        return text;
    }

    private static BuiltinSort map(LineSpan rest, Map<String, Sort> stems, List<SortDeclaration> sorts) {
        List<LineSpan> words = rest.split(" ");
        if (words.size() != 3 || !words.get(1).text().equals("to")) {
            throw rest.error("Write a map's sort as `map KEY to VALUE`.");
        }
        Sort key = sort(words.get(0), stems);
        LineSpan keyKind = sorts.get(key.index() - 2).kind;
        if (keyKind == null
                || keyKind.text().startsWith("map")
                || keyKind.text().equals("boolean")) {
            throw words.get(0).error("A map's keys are names or integers.");
        }
        return new BuiltinSort.Maps(key, sort(words.get(2), stems));
    }

    static Sort sort(LineSpan name, Map<String, Sort> stems) {
        Sort sort = stems.get(name.text());
        if (sort == null) {
            throw name.error("Unknown sort: nothing declares " + Messages.quote(name.text()) + "."
                    + (name.text().length() > 2 ? SpellingSuggester.offer(name.text(), stems.keySet()) : ""));
        }
        return sort;
    }
}
