package dev.grader.core.internal.load;

import dev.grader.core.internal.grammar.Item;
import dev.grader.core.internal.grammar.Layout;
import dev.grader.core.internal.grammar.Sorts;
import dev.grader.core.internal.grammar.Spellings;
import dev.grader.core.internal.term.Sort;
import dev.grader.core.internal.text.Wording;
import dev.grader.core.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Cuts a production or a judgment's declaration into tokens and slots. */
final class Tokens {
    private static final String ALONE = "()[]{}⟨⟩,λ";

    private final Map<String, Sort> stems;
    private final Spellings spellings;

    Tokens(Map<String, Sort> stems, Spellings spellings) {
        this.stems = stems;
        this.spellings = spellings;
    }

    String key(Layout layout) {
        return layout.key(spellings);
    }

    Layout layout(Piece piece) {
        return layout(piece, false);
    }

    /** In a judgment, letters right after an arrow belong to it, as in ⇓e. */
    Layout layout(Piece piece, boolean isJudgment) {
        String text = piece.text();
        List<Item> items = new ArrayList<>();
        for (int at = 0; at < text.length() && !text.equals("ε"); ) {
            if (Character.isWhitespace(text.charAt(at))) {
                at++;
                continue;
            }
            boolean spaced = at > 0 && text.charAt(at - 1) == ' ';
            int end = end(piece, at, isJudgment);
            items.add(item(piece.part(at, end), spaced));
            at = end;
        }
        if (items.size() > Long.SIZE) {
            throw piece.fault("This has more than " + Long.SIZE + " tokens, which is the limit.");
        }
        return new Layout(items);
    }

    private Item item(Piece piece, boolean spaced) {
        String text = piece.text();
        if (text.charAt(0) == '"') {
            return new Item.Token(text.substring(1, text.length() - 1), spaced);
        }
        String word = Words.plain(text);
        Sort sort = Sorts.ofMetavariable(word, stems);
        if (sort != null) {
            return new Item.Slot(word, spaced, sort);
        }
        if (looksLikeMetavariable(word)) {
            throw piece.fault("Unknown sort: nothing declares " + Wording.quote(word)
                    + ". If it is a keyword, put it in double quotes.");
        }
        return new Item.Token(text, spaced);
    }

    /** One letter, or a word with a number or a prime after it. */
    private static boolean looksLikeMetavariable(String word) {
        char last = word.charAt(word.length() - 1);
        return Character.isLetter(word.charAt(0))
                && Words.starts(word.charAt(0))
                && (word.length() == 1 || Words.isDigit(last) || last == '\'' || word.charAt(1) == '_');
    }

    private int end(Piece piece, int start, boolean isJudgment) {
        String text = piece.text();
        char first = text.charAt(start);
        int at = start + 1;
        if (first == '"') {
            int close = text.indexOf('"', at);
            if (close <= at
                    || text.substring(at, close).contains(" ")
                    || text.substring(at, close).contains(Layout.SLOT)) {
                throw piece.from(start).fault("Quotes must close around one keyword or symbol, with no space in it.");
            }
            return close + 1;
        }
        if (Words.starts(first) || Words.isDigit(first)) {
            at = wordEnd(text, at);
            return text.startsWith("?", at) ? at + 1 : at;
        }
        if (stems.containsKey(String.valueOf(first)) && (at == text.length() || Words.isDigit(text.charAt(at)))) {
            return wordEnd(text, at);
        }
        while (ALONE.indexOf(first) < 0 && at < text.length() && isSymbol(text.charAt(at))) {
            at++;
        }
        if (text.substring(start, at).contains(Layout.SLOT)) {
            throw piece.from(start).fault(Layout.SLOT + " cannot be a token. For the hole of a context, use `_`.");
        }
        return isJudgment && Spellings.isArrow(text.substring(start, at)) ? wordEnd(text, at) : at;
    }

    private static int wordEnd(String text, int from) {
        int at = from;
        while (at < text.length() && Words.continues(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isSymbol(char c) {
        return c != ' ' && c != '"' && ALONE.indexOf(c) < 0 && !Words.starts(c) && !Words.isDigit(c);
    }
}
