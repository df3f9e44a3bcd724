package dev.grader.core.internal.language.loader;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.language.PropertyClaim;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.Grammar;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import dev.grader.core.internal.language.loader.RuleFile.Statement;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads claims: {@code claim not total}, {@code claim size decreases}, {@code claim deterministic for b}. */
final class ClaimParser {
    private ClaimParser() {}

    /**
     * Reads all claims. A later claim about a property replaces an earlier one, and an inherited claim that no longer
     * applies is dropped.
     */
    static List<PropertyClaim> read(
            Declarations declarations, RelationParser relations, SortHierarchy sorts, boolean hasValues) {
        Map<String, PropertyClaim> claims = new LinkedHashMap<>();
        for (Statement statement : declarations.all("claim")) {
            for (LineSpan line : statement.lines()) {
                Constructor main = relations.judgments.get(0).constructor();
                PropertyClaim claim = claim(line, relations.functions.values(), main, sorts);
                boolean hasSteps = relations.repeats.containsKey(main) && hasValues;
                if (hasSteps || isGeneral(claim) || declarations.isOwn(line)) {
                    requireSteps(claim, line, hasSteps);
                    claims.put(claim.statement(), claim);
                }
            }
        }
        return List.copyOf(claims.values());
    }

    /** Parses one claim about a system that is already loaded. */
    static PropertyClaim of(LineSpan line, RuleSystem system) {
        Constructor main = system.mainJudgment();
        Grammar grammar = system.grammar();
        PropertyClaim claim = claim(line, grammar.functions(), main, grammar.sorts());
        requireSteps(
                claim, line, system.stepOf(main) != null && system.metadata().values() != null);
        return claim;
    }

    private static boolean isGeneral(PropertyClaim claim) {
        return claim.property() == PropertyClaim.Property.DETERMINISTIC
                || claim.property() == PropertyClaim.Property.TOTAL;
    }

    private static void requireSteps(PropertyClaim claim, LineSpan line, boolean hasSteps) {
        if (!isGeneral(claim) && !hasSteps) {
            throw line.error("This claim is about small steps. It needs a main judgment that `repeats` a step,"
                    + " and a `values` statement.");
        }
    }

    private static PropertyClaim claim(
            LineSpan line, Collection<SyntaxForm> functions, Constructor main, SortHierarchy sorts) {
        boolean holds = !line.firstWord().equals("not");
        LineSpan rest = holds ? line : line.afterFirstWord();
        int restricted = rest.indexOfWord("for");
        Sort among = restricted < 0
                ? null
                : BuiltinSortParser.sort(rest.from(restricted).afterFirstWord(), sorts.stems());
        LineSpan words = restricted < 0 ? rest : rest.part(0, restricted);
        if (words.afterFirstWord().text().equals(PropertyClaim.Property.DECREASES.words())) {
            SyntaxForm measure = functions.stream()
                    .filter(function ->
                            PropertyClaim.functionName(function.constructor()).equals(words.firstWord()))
                    .findFirst()
                    .orElse(null);
            if (measure == null
                    || measure.constructor().inputs().length != main.inputs().length
                    || (measure.constructor().signatures().get(0).within() & Sort.INTEGER.bit()) == 0) {
                throw words.error("What decreases must be a function from a program to an integer.");
            }
            return new PropertyClaim(
                    PropertyClaim.Property.DECREASES, holds, measure.constructor(), among, line.place());
        }
        List<String> known = new ArrayList<>();
        for (PropertyClaim.Property property : PropertyClaim.Property.values()) {
            if (property != PropertyClaim.Property.DECREASES && property.words().equals(words.text())) {
                return new PropertyClaim(property, holds, null, among, line.place());
            }
            known.add("`" + (property == PropertyClaim.Property.DECREASES ? "FUNCTION " : "") + property.words() + "`");
        }
        throw words.error("A file can claim " + Messages.list(known, "or") + ".");
    }
}
