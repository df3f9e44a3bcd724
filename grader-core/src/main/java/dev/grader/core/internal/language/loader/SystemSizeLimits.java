package dev.grader.core.internal.language.loader;

import dev.grader.core.internal.language.loader.RuleFile.RuleText;
import dev.grader.core.internal.language.loader.RuleFile.Statement;
import dev.grader.core.internal.text.InputLimits;

/** Limits the total size of a system and the files that it builds on, because loading takes quadratic time. */
final class SystemSizeLimits {
    private static final int MAX_FILES = 64;
    private static final int MAX_STATEMENT_CHARS = 32_000;
    private static final int MAX_RULES = 1_000;

    private int files;
    private int statementChars;
    private int rules;

    /** Counts a file that is extended or imported. */
    void countFile(LineSpan name) {
        if (++files > MAX_FILES) {
            throw name.error("A system may build on at most " + MAX_FILES + " files.");
        }
    }

    void add(RuleFile file) {
        for (Statement statement : file.statements) {
            statementChars += statement.keyword().length();
            for (LineSpan line : statement.lines()) {
                statementChars += line.text().length();
            }
            if (statementChars > MAX_STATEMENT_CHARS) {
                String limit = InputLimits.show(MAX_STATEMENT_CHARS);
                throw statement.head().error("A system's statements may have " + limit + " characters in all.");
            }
        }
        for (RuleText rule : file.rules) {
            rules += Math.max(1, rule.names().names().size());
            if (rules > MAX_RULES) {
                throw rule.names()
                        .error("A system may have " + InputLimits.show(MAX_RULES)
                                + " rules, counting each of their names.");
            }
        }
    }
}
