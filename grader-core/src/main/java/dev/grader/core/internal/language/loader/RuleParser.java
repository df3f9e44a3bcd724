package dev.grader.core.internal.language.loader;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.Misconception;
import dev.grader.core.internal.language.PropertyClaim;
import dev.grader.core.internal.language.compile.RuleCompiler;
import dev.grader.core.internal.language.loader.RuleFile.RuleText;
import dev.grader.core.internal.language.loader.RuleFile.Statement;
import dev.grader.core.internal.language.syntax.MetavariableTable;
import dev.grader.core.internal.language.syntax.TermParser;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SpellingSuggester;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Parses the rules and equations of all the files. A rule replaces an inherited one of the same name. */
final class RuleParser {
    /** Limits on a rule, because patterns are traversed recursively and premises are tried in every order. */
    private static final int MAX_DEPTH = 100;

    private static final int MAX_SIZE = 2_000;
    private static final int MAX_CHOICES = 200;
    private static final int MAX_LINES = 32;
    private static final int MAX_NAME_LENGTH = 60;

    final List<CompiledRule> rules = new ArrayList<>();
    final List<Misconception> misconceptions = new ArrayList<>();

    private final List<List<JudgmentExtension>> widened;
    private final TermParser parser;
    private final TermFactory terms;

    /** A parser for rules that are added to a loaded system. They use its current judgments, so none is widened. */
    RuleParser(TermParser parser, TermFactory terms) {
        this.widened = List.of();
        this.parser = parser;
        this.terms = terms;
    }

    RuleParser(Declarations declarations, RelationParser relations, TermParser parser, TermFactory terms) {
        this.widened = relations.widenings;
        this.parser = parser;
        this.terms = terms;
        List<RuleText> texts = surviving(declarations);
        for (int i = 0; i < texts.size(); i++) {
            try {
                add(texts.get(i));
            } catch (RuleFileException exception) {
                // An inherited rule need not fit the new grammar if it is about to be replaced.
                if (!isReplaced(texts.get(i), texts.subList(i + 1, texts.size()))) {
                    List<String> names = texts.get(i).names().names();
                    throw names.isEmpty()
                            ? exception
                            : new RuleFileException(
                                    exception.place(),
                                    "In " + Messages.shorten(names.get(0), MAX_NAME_LENGTH) + ": "
                                            + exception.reason());
                }
            }
        }
        relations.repeats.forEach((many, step) -> {
            if (rules.stream().noneMatch(rule -> rule.relation == many)) {
                String location = requireNonNull(relations.places.get(many)).place();
                for (Rule rule : DefaultMultiStepRules.of(
                        many, step, location, parser.grammar().sorts(), terms)) {
                    rules.add(RuleCompiler.compile(rule, parser.grammar(), terms));
                }
            }
        });
        for (Map.Entry<Constructor, Statement> function : relations.equations.entrySet()) {
            if (function.getValue().body().isEmpty()) {
                throw function.getValue().head().error("A function needs its equations, indented below this line.");
            }
            for (LineSpan equation : function.getValue().body()) {
                rules.add(equation(function.getKey(), equation));
            }
        }
    }

    /** The binders and associative operators in a pattern. The matcher recurses once for each. */
    private static int countChoices(Term pattern) {
        return pattern instanceof Node node && node.matchesSeveralWays()
                ? (node.constructor().matchesSeveralWays() ? 1 : 0)
                        + Arrays.stream(node.parts())
                                .mapToInt(RuleParser::countChoices)
                                .sum()
                : 0;
    }

    static <T extends Term> T bounded(T pattern) {
        if (pattern.depth() > MAX_DEPTH || pattern.size() > MAX_SIZE) {
            throw InputException.limit(
                    "A pattern may be " + MAX_DEPTH + " deep and have " + InputLimits.show(MAX_SIZE) + " parts.");
        }
        return pattern;
    }

    /** The rules that no later file removes. A misconception is dropped when its rule is removed or replaced. */
    private static List<RuleText> surviving(Declarations declarations) {
        List<RuleText> texts = new ArrayList<>();
        for (RuleFile file : declarations.files) {
            for (Statement statement : file.all("remove")) {
                for (LineSpan name : statement.joined().split(",")) {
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

    private static void remove(LineSpan name, List<RuleText> texts) {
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
            throw name.error("The base system has no rule " + Messages.quote(name.text()) + " to remove."
                    + SpellingSuggester.offer(name.text(), known));
        }
    }

    private static boolean isNamed(RuleText text, String name) {
        for (String own : text.names().names()) {
            if (Rule.normalizeName(own).equals(Rule.normalizeName(name))) {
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
        CompiledRule rule = rule(text);
        LineSpan mistake = text.mistake();
        if (mistake != null) {
            misconceptions.add(new Misconception(rule, mistake.text()));
            return;
        }
        for (int i = 0; i < rules.size(); i++) {
            CompiledRule old = rules.get(i);
            for (String name : old.relation == rule.relation ? rule.source.names() : List.<String>of()) {
                if (old.source.isNamed(name)
                        && old.source.location().startsWith(text.names().file() + ":")) {
                    throw text.names()
                            .error("This judgment already has a rule named " + name + ", at " + old.source.location()
                                    + ".");
                }
                if (old.source.isNamed(name)) {
                    rules.set(i, rule);
                    return;
                }
            }
        }
        rules.add(rule);
    }

    CompiledRule rule(RuleText text) {
        MetavariableTable scope = new MetavariableTable(parser.grammar().sorts());
        List<Metavariable> free = new ArrayList<>();
        List<Node> lines = lines(text.above(), scope, free);
        Node conclusion = line(text.conclusion(), scope);
        if (conclusion.constructor().isCall()) {
            throw text.conclusion().error("A rule concludes a judgment, and this is a side condition.");
        }
        List<String> names = Rule.isPremise(conclusion) ? names(text.names()) : List.of();
        lines.add(conclusion);
        try {
            for (List<JudgmentExtension> widenings : widened) {
                lines = widenings.isEmpty() ? lines : JudgmentExtension.apply(widenings, lines, scope, terms);
            }
        } catch (InputException exception) {
            throw text.conclusion().error(exception.getMessage());
        }
        return compile(names, lines, scope, free, text.names(), text.conclusion());
    }

    private static List<String> names(LineSpan text) {
        if (text.isEmpty()) {
            throw text.error("A rule needs a name after its bar.");
        }
        for (LineSpan name : text.split(",")) {
            if (Rule.normalizeName(name.text()).isEmpty()
                    || name.text().contains(" ")
                    || name.text().contains("{")
                    || name.text().contains(";")) {
                throw name.error("A rule's name is one word, such as E-IfTrue. Commas part it from its other names.");
            }
            if (name.text().length() > MAX_NAME_LENGTH) {
                throw name.error("A rule's name may have " + MAX_NAME_LENGTH + " characters.");
            }
        }
        return text.names();
    }

    private CompiledRule equation(Constructor function, LineSpan text) {
        MetavariableTable scope = new MetavariableTable(parser.grammar().sorts());
        int where = text.indexOfWord("where");
        Node equation = line(where < 0 ? text : text.part(0, where), scope);
        if (!equation.is(Builtin.EQUAL) || !(equation.part(0) instanceof Node call) || call.constructor() != function) {
            throw text.error(
                    "Expected an equation for this function: `" + PropertyClaim.functionName(function) + "(…) = …`.");
        }
        long result = function.signatures().get(0).within();
        if ((equation.part(1).sorts() & result) != result) {
            throw text.error("This can build an ill-sorted term: its right side need not have the function's sort.");
        }
        List<LineSpan> conditions =
                where < 0 ? List.of() : text.from(where).afterFirstWord().columns();
        List<Node> lines = lines(conditions, scope, new ArrayList<>());
        lines.add(equation);
        return compile(List.of(), lines, scope, List.of(), text, text);
    }

    private List<Node> lines(List<LineSpan> spans, MetavariableTable scope, List<Metavariable> free) {
        if (spans.size() > MAX_LINES) {
            throw spans.get(MAX_LINES).error("A rule may have " + MAX_LINES + " premises and side conditions.");
        }
        List<Node> lines = new ArrayList<>();
        for (LineSpan span : spans) {
            if (!span.firstWord().equals("any")) {
                lines.add(line(span, scope));
                continue;
            }
            for (LineSpan name : span.afterFirstWord().split(",")) {
                Sort sort = scope.sortOf(IdentifierChars.plain(name.text()));
                if (sort == null) {
                    throw name.error(Messages.quote(name.text()) + " is no metavariable of a declared sort.");
                }
                free.add(scope.get(IdentifierChars.plain(name.text()), sort));
            }
        }
        return lines;
    }

    private Node line(LineSpan span, MetavariableTable scope) {
        try {
            return bounded(parser.line(span.termText(), scope));
        } catch (InputException exception) {
            throw span.error(exception);
        }
    }

    private CompiledRule compile(
            List<String> names,
            List<Node> lines,
            MetavariableTable scope,
            List<Metavariable> free,
            LineSpan bar,
            LineSpan conclusion) {
        List<Node> above = List.copyOf(lines.subList(0, lines.size() - 1));
        if (lines.stream().mapToInt(RuleParser::countChoices).sum() > MAX_CHOICES) {
            throw conclusion.error("A rule may have " + MAX_CHOICES + " binders and associative operators in all.");
        }
        Rule rule = new Rule(names, above, lines.get(above.size()), scope.all(), List.copyOf(free), bar.place());
        CompiledRule compiled;
        try {
            compiled = RuleCompiler.compile(rule, parser.grammar(), terms);
        } catch (InputException exception) {
            throw conclusion.error(exception.getMessage());
        }
        if (compiled.relation.role() != Constructor.Role.JUDGMENT
                && (compiled.premises.length > 0 || compiled.evaluationOrder == null)) {
            throw conclusion.error(
                    "The engine computes a helper or a function by itself, so its results must follow from"
                            + " its inputs, and only side conditions may stand above it.");
        }
        return compiled;
    }
}
