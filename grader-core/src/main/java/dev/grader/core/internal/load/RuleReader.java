package dev.grader.core.internal.load;

import dev.grader.core.internal.load.RuleFile.RuleText;
import dev.grader.core.internal.load.RuleFile.Statement;
import dev.grader.core.internal.rules.Claim;
import dev.grader.core.internal.rules.Clause;
import dev.grader.core.internal.rules.Misconception;
import dev.grader.core.internal.rules.Rule;
import dev.grader.core.internal.syntax.Metavariables;
import dev.grader.core.internal.syntax.TermParser;
import dev.grader.core.internal.term.Builtin;
import dev.grader.core.internal.term.Constructor;
import dev.grader.core.internal.term.Meta;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.term.Sort;
import dev.grader.core.internal.term.Term;
import dev.grader.core.internal.term.Terms;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Limits;
import dev.grader.core.internal.text.Nearest;
import dev.grader.core.internal.text.Wording;
import dev.grader.core.internal.text.Words;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Parses the rules and equations of all the files, where a later rule replaces its namesake. */
final class RuleReader {
    /** Patterns are walked by recursion, and a rule's premises are tried in every order. */
    private static final int DEEPEST = 100;

    private static final int LARGEST = 2_000;
    private static final int MOST_LINES = 32;
    private static final int LONGEST_NAME = 60;

    final List<Clause> clauses = new ArrayList<>();
    final List<Misconception> misconceptions = new ArrayList<>();

    private final List<List<Widening>> widened;
    private final TermParser parser;
    private final Terms terms;

    /** A reader of single rules, which are written in full and so need no widening. */
    RuleReader(TermParser parser, Terms terms) {
        this.widened = List.of();
        this.parser = parser;
        this.terms = terms;
    }

    RuleReader(Declarations declarations, Relations relations, TermParser parser, Terms terms) {
        this.widened = relations.widenings;
        this.parser = parser;
        this.terms = terms;
        List<RuleText> texts = surviving(declarations);
        for (int i = 0; i < texts.size(); i++) {
            try {
                add(texts.get(i));
            } catch (RuleFault fault) {
                // An inherited rule need not fit the new grammar if it is about to be replaced.
                if (!isReplaced(texts.get(i), texts.subList(i + 1, texts.size()))) {
                    List<String> names = texts.get(i).names().names();
                    throw names.isEmpty()
                            ? fault
                            : new RuleFault(
                                    fault.place(),
                                    "In " + Wording.shorten(names.get(0), LONGEST_NAME) + ": " + fault.reason());
                }
            }
        }
        for (Map.Entry<Constructor, Statement> function : relations.equations.entrySet()) {
            if (function.getValue().body().isEmpty()) {
                throw function.getValue().head().fault("A function needs its equations, indented below this line.");
            }
            for (Piece equation : function.getValue().body()) {
                clauses.add(equation(function.getKey(), equation));
            }
        }
    }

    static <T extends Term> T bounded(T pattern) {
        if (pattern.depth() > DEEPEST || pattern.size() > LARGEST) {
            throw Fault.limit("A pattern may be " + DEEPEST + " deep and have " + Limits.show(LARGEST) + " parts.");
        }
        return pattern;
    }

    /** The rules that no later file removes. A misconception goes when its rule is removed or replaced. */
    private static List<RuleText> surviving(Declarations declarations) {
        List<RuleText> texts = new ArrayList<>();
        for (RuleFile file : declarations.files) {
            for (Statement statement : file.all("remove")) {
                for (Piece name : statement.joined().split(",")) {
                    remove(name, texts);
                }
            }
            for (int i = texts.size() - 1; i >= 0; i--) {
                if (texts.get(i).mistake() != null && isReplaced(texts.get(i), file.rules)) {
                    texts.remove(i);
                }
            }
            texts.addAll(file.rules);
        }
        return texts;
    }

    private static void remove(Piece name, List<RuleText> texts) {
        List<String> known = new ArrayList<>();
        int before = texts.size();
        for (Iterator<RuleText> each = texts.iterator(); each.hasNext(); ) {
            RuleText text = each.next();
            known.addAll(text.names().names());
            if (isNamed(text, name.text())) {
                each.remove();
            }
        }
        if (texts.size() == before) {
            throw name.fault("The base system has no rule " + Wording.quote(name.text()) + " to remove."
                    + Nearest.offer(name.text(), known));
        }
    }

    private static boolean isNamed(RuleText text, String name) {
        for (String own : text.names().names()) {
            if (Rule.key(own).equals(Rule.key(name))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isReplaced(RuleText text, List<RuleText> later) {
        for (RuleText other : text.names().isEmpty() ? List.<RuleText>of() : later) {
            if (other.mistake() == null
                    && !other.names().file().equals(text.names().file())
                    && isNamed(other, text.names().names().get(0))) {
                return true;
            }
        }
        return false;
    }

    private void add(RuleText text) {
        Clause clause = rule(text);
        Piece mistake = text.mistake();
        if (mistake != null) {
            misconceptions.add(new Misconception(clause, mistake.text()));
            return;
        }
        for (int i = 0; i < clauses.size(); i++) {
            Clause old = clauses.get(i);
            for (String name : old.relation == clause.relation ? clause.rule.names() : List.<String>of()) {
                if (old.rule.isNamed(name)
                        && old.rule.place().startsWith(text.names().file() + ":")) {
                    throw text.names()
                            .fault("This judgment already has a rule named " + name + ", at " + old.rule.place() + ".");
                }
                if (old.rule.isNamed(name)) {
                    clauses.set(i, clause);
                    return;
                }
            }
        }
        clauses.add(clause);
    }

    Clause rule(RuleText text) {
        Metavariables scope = new Metavariables(parser.grammar().sorts());
        List<Meta> free = new ArrayList<>();
        List<Node> lines = lines(text.above(), scope, free);
        Node conclusion = line(text.conclusion(), scope);
        if (conclusion.constructor().isCall()) {
            throw text.conclusion().fault("A rule concludes a judgment, and this is a side condition.");
        }
        List<String> names = Rule.isPremise(conclusion) ? names(text.names()) : List.of();
        lines.add(conclusion);
        try {
            for (List<Widening> widenings : widened) {
                lines = widenings.isEmpty() ? lines : Widening.apply(widenings, lines, scope, terms);
            }
        } catch (Fault fault) {
            throw text.conclusion().fault(fault.getMessage());
        }
        return clause(names, lines, scope, free, text.names(), text.conclusion());
    }

    private static List<String> names(Piece text) {
        if (text.isEmpty()) {
            throw text.fault("A rule needs a name after its bar.");
        }
        for (Piece name : text.split(",")) {
            if (Rule.key(name.text()).isEmpty()
                    || name.text().contains(" ")
                    || name.text().contains("{")
                    || name.text().contains(";")) {
                throw name.fault("A rule's name is one word, such as E-IfTrue. Commas part it from its other names.");
            }
            if (name.text().length() > LONGEST_NAME) {
                throw name.fault("A rule's name may have " + LONGEST_NAME + " characters.");
            }
        }
        return text.names();
    }

    private Clause equation(Constructor function, Piece text) {
        Metavariables scope = new Metavariables(parser.grammar().sorts());
        int where = text.indexOfWord("where");
        Node equation = line(where < 0 ? text : text.part(0, where), scope);
        if (!equation.is(Builtin.EQUAL) || !(equation.part(0) instanceof Node call) || call.constructor() != function) {
            throw text.fault("Expected an equation for this function: `" + Claim.functionName(function) + "(…) = …`.");
        }
        long result = function.signatures().get(0).within();
        if ((equation.part(1).sorts() & result) != result) {
            throw text.fault("This can build an ill-sorted term: its right side need not have the function's sort.");
        }
        List<Piece> conditions =
                where < 0 ? List.of() : text.from(where).afterFirstWord().columns();
        List<Node> lines = lines(conditions, scope, new ArrayList<>());
        lines.add(equation);
        return clause(List.of(), lines, scope, List.of(), text, text);
    }

    private List<Node> lines(List<Piece> pieces, Metavariables scope, List<Meta> free) {
        if (pieces.size() > MOST_LINES) {
            throw pieces.get(MOST_LINES).fault("A rule may have " + MOST_LINES + " premises and side conditions.");
        }
        List<Node> lines = new ArrayList<>();
        for (Piece piece : pieces) {
            if (!piece.firstWord().equals("any")) {
                lines.add(line(piece, scope));
                continue;
            }
            for (Piece name : piece.afterFirstWord().split(",")) {
                Sort sort = scope.sortOf(Words.plain(name.text()));
                if (sort == null) {
                    throw name.fault(Wording.quote(name.text()) + " is no metavariable of a declared sort.");
                }
                free.add(scope.get(Words.plain(name.text()), sort));
            }
        }
        return lines;
    }

    private Node line(Piece piece, Metavariables scope) {
        try {
            return bounded(parser.line(piece.phrase(), scope));
        } catch (Fault fault) {
            throw piece.fault(fault);
        }
    }

    private Clause clause(
            List<String> names, List<Node> lines, Metavariables scope, List<Meta> free, Piece bar, Piece conclusion) {
        List<Node> above = List.copyOf(lines.subList(0, lines.size() - 1));
        Rule rule = new Rule(names, above, lines.get(above.size()), scope.all(), List.copyOf(free), bar.place());
        Clause clause;
        try {
            clause = new Clause(rule, parser.grammar(), terms);
        } catch (Fault fault) {
            throw conclusion.fault(fault.getMessage());
        }
        if (clause.relation.role() != Constructor.Role.JUDGMENT
                && (clause.premises.length > 0 || clause.plan == null)) {
            throw conclusion.fault(
                    "The engine computes a helper or a function by itself, so its results must follow from"
                            + " its inputs, and only side conditions may stand above it.");
        }
        return clause;
    }
}
