package dev.grader.core.internal.language.syntax;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.language.grammar.BuiltinSort;
import dev.grader.core.internal.language.grammar.Grammar;
import dev.grader.core.internal.language.grammar.Layout;
import dev.grader.core.internal.language.grammar.LayoutItem;
import dev.grader.core.internal.language.grammar.Notation;
import dev.grader.core.internal.language.grammar.Precedence;
import dev.grader.core.internal.language.grammar.SortDefinition;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import dev.grader.core.internal.language.syntax.Production.Action;
import dev.grader.core.internal.language.syntax.Terminal.Kind;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Translates the sorts into productions for the parser, and adds brackets, literals, maps and computed results. */
final class TermProductions {
    static final List<Builtin> COMPARISONS =
            List.of(Builtin.EQUAL, Builtin.UNEQUAL, Builtin.LESS, Builtin.AT_MOST, Builtin.GREATER, Builtin.AT_LEAST);

    /** The nonterminal for an arithmetic expression, which may be a single integer. */
    final int sum;

    private final Grammar grammar;
    private final SortHierarchy sorts;
    private final SymbolTable symbols;
    private final CourseNotation course;
    /** Nonterminals by sort: its terms; its terms or unbracketed arithmetic; and its terms other than the empty one. */
    private final int[] plain;

    private final int[] open;
    private final int[] written;

    TermProductions(Grammar grammar, SymbolTable symbols, CourseNotation course) {
        this.course = course;
        this.grammar = grammar;
        this.sorts = grammar.sorts();
        this.symbols = symbols;
        int count = sorts.all().size();
        plain = new int[count];
        open = new int[count];
        written = new int[count];
        for (SortDefinition definition : sorts.all()) {
            Sort sort = definition.sort();
            plain[sort.index()] = symbols.nonterminal();
            open[sort.index()] = takesArithmetic(sort) || takesComparison(sort) ? symbols.nonterminal() : plain(sort);
            written[sort.index()] = sorts.empty(sort) == null ? plain(sort) : symbols.nonterminal();
        }
        sum = symbols.nonterminal();
        addArithmetic();
        for (SortDefinition definition : sorts.all()) {
            addSort(definition.sort());
        }
    }

    int plain(Sort sort) {
        return plain[sort.index()];
    }

    int open(Sort sort) {
        return open[sort.index()];
    }

    /** Adds {@code left → items[from..to)}, whose value has a part for every slot, written or not. */
    Production add(int left, Layout layout, int from, int to, boolean isTerm) {
        int[] right = new int[to - from];
        int[] positions = new int[layout.slotAt(layout.size())];
        Arrays.fill(positions, -1);
        for (int at = from; at < to; at++) {
            if (layout.isSlot(at)) {
                boolean tight = isTerm ? layout.isExposed(at) : layout.isCrowded(at);
                right[at - from] = tight ? plain(layout.sort(at)) : open(layout.sort(at));
                positions[layout.slotAt(at)] = at - from;
            } else {
                right[at - from] = token(layout.item(at).text(), at == 0);
            }
        }
        Production production = symbols.add(left, right);
        production.positions = positions;
        return production;
    }

    void reserve(Layout layout) {
        for (LayoutItem item : layout.items()) {
            if (item instanceof LayoutItem.Token) {
                symbols.keywords.add(item.text());
            }
        }
    }

    /** A node without parts, by which a production refers to a built-in's constructor. */
    Node call(Builtin builtin) {
        return grammar.builtin(builtin).constant();
    }

    static String symbol(Builtin infix) {
        return BuiltinNotation.layoutOf(infix).item(1).text();
    }

    private int token(String text, boolean leads) {
        boolean minus = leads && grammar.spellings().canonical(text).equals("-");
        return symbols.token(minus ? Kind.LEADING_MINUS : Kind.TOKEN, text);
    }

    private void addSort(Sort sort) {
        int self = written[sort.index()];
        symbols.add(self, symbols.token("("), open(sort), symbols.token(")")).passes(1);
        symbols.add(self, symbols.ofSort(Kind.ABBREVIATION, sort));
        symbols.add(self, symbols.token(Kind.WILDCARD, "?"));
        for (SortDefinition part : sorts.all()) {
            if (!part.stems().isEmpty() && sorts.isWithin(part.sort(), sort)) {
                symbols.add(self, symbols.ofSort(Kind.METAVARIABLE, part.sort()));
            }
        }
        addLiterals(sort);
        for (SyntaxForm form : sorts.forms(sort)) {
            addForm(sort, form);
        }
        for (Notation notation : grammar.notations()) {
            if (!notation.isJudgment() && notation.meaning().isA(sort)) {
                addNotation(self, notation);
            }
        }
        for (SyntaxForm function : grammar.functions()) {
            if ((function.constructor().signatures().get(0).within() & sort.bit()) != 0) {
                Production call =
                        add(self, function.layout(), 0, function.layout().size(), true);
                call.does(Action.CALL, function.constructor().constant(), call.positions);
                call.right[0] =
                        symbols.token(Kind.COMPUTING, function.layout().item(0).text());
            }
        }
        addSubstitution(sort);
    }

    private void addLiterals(Sort sort) {
        int self = written[sort.index()];
        Set<Integer> literals = new LinkedHashSet<>();
        for (BuiltinSort builtin : sorts.builtins(sort)) {
            if (builtin instanceof BuiltinSort.Names names) {
                literals.add(symbols.name(names));
            } else if (builtin instanceof BuiltinSort.Maps maps) {
                addMaps(self, maps);
            } else {
                literals.add(symbols.token(Kind.INTEGER, ""));
            }
        }
        for (int literal : literals) {
            symbols.add(self, literal).check = sort;
        }
    }

    private void addMaps(int self, BuiltinSort.Maps maps) {
        int key = plain(maps.key());
        int value = open(maps.value());
        int bind = symbols.token(":=");
        int entries = symbols.nonterminal();
        Node empty = grammar.literalSorts().map().constant();
        Node update = call(Builtin.UPDATE);
        int binds = symbols.token(course.binds().strip());
        int separator = symbols.token(course.separator().strip());
        int opening = symbols.token(course.open().strip());
        int closing = symbols.token(course.close().strip());
        symbols.add(entries, key, binds, value).does(Action.BUILD, update, -1, 0, 2).fixed = empty;
        symbols.add(entries, entries, separator, key, binds, value).does(Action.BUILD, update, 0, 2, 4);
        symbols.add(self, opening, entries, closing).does(Action.MAP, empty, 1);
        symbols.add(self, opening, closing).does(Action.BUILD, empty);
        symbols.add(self, self, symbols.token(Kind.COMPUTING, "["), key, bind, value, symbols.token("]"))
                .does(Action.CALL, update, 0, 2, 4);
    }

    private void addForm(Sort sort, SyntaxForm form) {
        Layout layout = form.layout();
        int self = written[sort.index()];
        Node target = form.constructor().constant();
        if (!sort.equals(Sort.BOOLEAN)) {
            reserve(layout);
        }
        if (layout.size() == 0) {
            symbols.add(plain(sort)).does(Action.BUILD, target);
            symbols.add(plain(sort), self);
            symbols.keywords.add("ε");
            symbols.add(self, symbols.token("ε")).does(Action.BUILD, target);
            return;
        }
        Production production = add(self, layout, 0, layout.size(), true);
        production.does(Action.BUILD, target, production.positions);
        rank(
                production,
                sort,
                layout,
                grammar.precedences().get(form.constructor().key()));
        if (sorts.extendsList(form)) {
            production.right[0] = written[layout.sort(0).index()];
            Production single = add(self, layout, 2, layout.size(), true);
            single.does(Action.BUILD, target, single.positions).fixed =
                    requireNonNull(sorts.empty(layout.sort(0))).constructor().constant();
        } else if (grammar.operatorAt(layout) >= 0) {
            addOperators(sort, form, production);
        }
    }

    /**
     * Gives each operator its own production, and so its own precedence. The general one remains for a rule's {@code
     * ⊕}.
     */
    private void addOperators(Sort sort, SyntaxForm form, Production general) {
        Layout layout = form.layout();
        int at = grammar.operatorAt(layout);
        int slot = layout.slotAt(at);
        for (SyntaxForm operator : sorts.forms(layout.sort(at))) {
            Production one = add(written[sort.index()], layout, 0, layout.size(), true);
            one.does(Action.BUILD, form.constructor().constant(), one.positions).fixed =
                    operator.constructor().constant();
            one.positions[slot] = -1;
            one.right[at] = token(operator.layout().item(0).text(), at == 0);
            rank(one, sort, layout, grammar.precedenceOf(form.constructor(), slot, operator.constructor()));
        }
        int metavariable = symbols.nonterminal();
        general.right[at] = metavariable;
        for (SortDefinition part : sorts.all()) {
            if (sorts.isWithin(part.sort(), layout.sort(at))) {
                symbols.add(metavariable, symbols.ofSort(Kind.METAVARIABLE, part.sort()));
            }
        }
    }

    private void addNotation(int self, Notation notation) {
        Layout layout = notation.layout();
        reserve(layout);
        Production production = add(self, layout, 0, layout.size(), true);
        production.does(Action.EXPAND, notation.meaning(), production.positions);
        if (layout.size() == 1 && layout.isSlot(0)) {
            production.right[0] = symbols.token(Kind.NUMERAL, "");
            production.action = Action.NUMERAL;
        }
        rank(production, null, layout, grammar.precedences().get(layout.key(grammar.spellings())));
    }

    private void rank(Production production, @Nullable Sort sort, Layout layout, @Nullable Precedence precedence) {
        production.precedence = precedence;
        production.leftRecursive = layout.isSlot(0) && (sort == null || sorts.isWithin(layout.sort(0), sort));
        for (int at = 0; precedence != null && at < layout.size(); at++) {
            production.least[at] = layout.isExposed(at) ? precedence.least(layout, at) : 0;
        }
    }

    /** {@code [x ↦ s]t}, for each sort {@code s} that has bound names among its alternatives. */
    private void addSubstitution(Sort sort) {
        if (sorts.forms(sort).isEmpty() || sorts.empty(sort) != null || sorts.isOperator(sort)) {
            return;
        }
        for (SortDefinition name : sorts.all()) {
            boolean bindable = name.builtin() instanceof BuiltinSort.Names
                    && (grammar.literalSorts().bindable() & name.sort().bit()) != 0;
            for (SortDefinition holder : bindable ? sorts.all() : List.<SortDefinition>of()) {
                if (holder.included().contains(name.sort()) && !sort.equals(Sort.BOOLEAN)) {
                    Production production = symbols.add(
                                    plain(sort),
                                    symbols.token(Kind.COMPUTING, "["),
                                    plain(name.sort()),
                                    symbols.token(":="),
                                    open(holder.sort()),
                                    symbols.token("]"),
                                    plain(sort))
                            .does(Action.CALL, call(Builtin.SUBSTITUTE), 1, 3, 5);
                    production.precedence = new Precedence(Integer.MAX_VALUE - 1, Precedence.Grouping.RIGHT);
                    production.least[5] = Integer.MAX_VALUE - 1;
                    production.check = sort;
                }
            }
        }
    }

    private void addArithmetic() {
        int factor = plain(Sort.INTEGER);
        int product = symbols.nonterminal();
        int products = symbols.nonterminal();
        int computed = symbols.nonterminal();
        int comparison = symbols.nonterminal();
        symbols.add(product, factor);
        symbols.add(product, products);
        symbols.add(sum, factor);
        symbols.add(sum, computed);
        symbols.add(computed, products);
        addInfix(products, product, Builtin.MULTIPLY, factor);
        addInfix(products, product, Builtin.DIVIDE, factor);
        addInfix(computed, sum, Builtin.ADD, product);
        addInfix(computed, sum, Builtin.SUBTRACT, product);
        for (Builtin builtin : COMPARISONS) {
            addInfix(comparison, sum, builtin, sum);
        }
        for (SortDefinition definition : sorts.all()) {
            Sort sort = definition.sort();
            if (open(sort) != plain(sort)) {
                symbols.add(open(sort), plain(sort));
            }
            if (takesArithmetic(sort)) {
                symbols.add(open(sort), computed).check = sort;
            }
            if (takesComparison(sort)) {
                symbols.add(open(sort), comparison);
            }
        }
    }

    private void addInfix(int left, int first, Builtin builtin, int second) {
        symbols.add(left, first, symbols.token(Kind.COMPUTING, symbol(builtin)), second)
                .does(Action.CALL, call(builtin), 0, 2);
    }

    /** Where a sort has a {@code +} of its own, {@code 1 + 2} is a program and is never computed. */
    private boolean takesArithmetic(Sort sort) {
        return (grammar.literalSorts().naturals() & sort.bit()) != 0 && !uses(sort, "+-*/");
    }

    private boolean takesComparison(Sort sort) {
        return sorts.lists(sort, Sort.BOOLEAN) && !uses(sort, "=≠<≤>≥");
    }

    private boolean uses(Sort sort, String operators) {
        for (SyntaxForm form : sorts.forms(sort)) {
            Layout layout = form.layout();
            int operatorAt = grammar.operatorAt(layout);
            if (operatorAt >= 0 && uses(layout.sort(operatorAt), operators)) {
                return true;
            }
            for (int at = 0; at < layout.size(); at++) {
                String text = grammar.spellings().canonical(layout.item(at).text());
                boolean outermost = at == 0 || (at == 1 && layout.isSlot(0));
                if (outermost && !layout.isSlot(at) && text.length() == 1 && operators.contains(text)) {
                    return true;
                }
            }
        }
        return false;
    }
}
