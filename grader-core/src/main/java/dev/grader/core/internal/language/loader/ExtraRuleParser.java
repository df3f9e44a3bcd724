package dev.grader.core.internal.language.loader;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.PropertyClaim;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Utf8;
import java.util.List;

/** Reads rules and claims in the notation of a system that is loaded already. It can name no file. */
public final class ExtraRuleParser {
    private static final long WORK = 5_000_000;
    private static final int MOST_RULES = 24;

    private ExtraRuleParser() {}

    /** The rules of an untrusted text, which may hold nothing else. A {@link InputException} has its place in the text. */
    public static List<CompiledRule> rules(RuleSystem system, String text) {
        try {
            RuleFile file = new RuleFile("", text);
            if (!file.statements.isEmpty()) {
                RuleFile.Statement first = file.statements.get(0);
                throw new LineSpan("", first.head().line(), 1, "")
                        .fault("Only rules belong here, and no `" + first.keyword() + "`: the system is given.");
            }
            if (file.rules.size() > MOST_RULES) {
                throw file.rules.get(MOST_RULES).names().fault("There may be " + MOST_RULES + " rules here.");
            }
            TermFactory terms =
                    TermFactory.interning(system.grammar().literalSorts(), new Budget("Reading these rules", WORK));
            RuleParser reader = new RuleParser(SystemLoader.parser(system.syntax(), terms), terms);
            return file.rules.stream().map(reader::rule).toList();
        } catch (RuleFileException exception) {
            throw InputException.syntax(exception.reason(), offset(text, exception.place()));
        }
    }

    /** The offset in the text of one of its rules' bar. */
    public static int offset(String text, CompiledRule rule) {
        return offset(text, rule.source.location());
    }

    /** A property, in the words that follow {@code claim} in a rule file. */
    public static PropertyClaim claim(RuleSystem system, String text) {
        try {
            return ClaimParser.of(new LineSpan("", 1, 1, text), system);
        } catch (RuleFileException exception) {
            throw InputException.syntax(exception.reason());
        }
    }

    /** A place is {@code :LINE:COLUMN}, or less of it. */
    private static int offset(String text, String place) {
        String[] parts = place.split(":", -1);
        int at = 0;
        for (int line = parts.length > 1 ? Integer.parseInt(parts[1]) : 1; line > 1 && at < text.length(); at++) {
            char c = text.charAt(at);
            line -= c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1)) ? 1 : 0;
        }
        for (int column = parts.length > 2 ? Integer.parseInt(parts[2]) : 1; column > 1 && at < text.length(); at++) {
            column -= text.charAt(at) == '\t' ? 2 : 1;
        }
        return Utf8.bytes(text.substring(0, at)).length;
    }
}
