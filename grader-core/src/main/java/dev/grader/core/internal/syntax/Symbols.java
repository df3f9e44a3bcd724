package dev.grader.core.internal.syntax;

import dev.grader.core.internal.grammar.Atom;
import dev.grader.core.internal.grammar.Spellings;
import dev.grader.core.internal.term.Sort;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The terminals, nonterminals and productions of the parser's grammar, while they are gathered and afterwards. */
final class Symbols {
    private static final int MOST_PRODUCTIONS = 20_000;
    private static final Atom.Names PLAIN = new Atom.Names("", false, false);

    final List<Terminal> terminals = new ArrayList<>();
    final List<Production> productions = new ArrayList<>();
    /** The words that are no names. */
    final Set<String> keywords = new HashSet<>();

    private final Spellings spellings;
    private final Map<String, Terminal> byKey = new HashMap<>();
    private int nonterminals;

    Symbols(Spellings spellings) {
        this.spellings = spellings;
        terminal(Terminal.Kind.END, "", Sort.INTEGER, PLAIN);
    }

    int nonterminal() {
        return ~nonterminals++;
    }

    int nonterminals() {
        return nonterminals;
    }

    Production add(int left, int... right) {
        if (productions.size() == MOST_PRODUCTIONS) {
            throw Fault.limit("With each sort's productions and operators written out, this grammar has more than "
                    + Limits.show(MOST_PRODUCTIONS) + ", which is the limit.");
        }
        Production production = new Production(~left, right);
        production.id = productions.size();
        productions.add(production);
        return production;
    }

    int token(String text) {
        return token(Terminal.Kind.TOKEN, text);
    }

    int token(Terminal.Kind kind, String text) {
        return terminal(kind, text, Sort.INTEGER, PLAIN);
    }

    int ofSort(Terminal.Kind kind, Sort sort) {
        return terminal(kind, sort.name(), sort, PLAIN);
    }

    int name(Atom.Names names) {
        return terminal(Terminal.Kind.NAME, names.mark() + names.subscripted() + names.quoted(), Sort.INTEGER, names);
    }

    private int terminal(Terminal.Kind kind, String text, Sort sort, Atom.Names names) {
        String key = kind.name() + " " + sort.index() + " " + spellings.canonical(text);
        Terminal terminal = byKey.get(key);
        if (terminal == null) {
            terminal = new Terminal(terminals.size(), kind, text, sort, names);
            terminals.add(terminal);
            byKey.put(key, terminal);
        }
        return terminal.id;
    }
}
