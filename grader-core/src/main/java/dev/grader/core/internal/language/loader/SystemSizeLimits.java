package dev.grader.core.internal.language.loader;

import dev.grader.core.internal.language.loader.RuleFile.RuleText;
import dev.grader.core.internal.language.loader.RuleFile.Statement;
import dev.grader.core.internal.text.InputLimits;

/** How much a system and all that it builds on come to. Loading compares parts in pairs, so they must be few. */
final class SystemSizeLimits {
    private static final int MOST_FILES = 64;
    private static final int MOST_STATED = 32_000;
    private static final int MOST_RULES = 1_000;

    private int files;
    private int stated;
    private int rules;

    /** Counts a file that another names here. */
    void name(LineSpan name) {
        if (++files > MOST_FILES) {
            throw name.fault("A system may build on at most " + MOST_FILES + " files.");
        }
    }

    void add(RuleFile file) {
        for (Statement statement : file.statements) {
            stated += statement.keyword().length();
            for (LineSpan line : statement.lines()) {
                stated += line.text().length();
            }
            if (stated > MOST_STATED) {
                String limit = InputLimits.show(MOST_STATED);
                throw statement.head().fault("A system's statements may have " + limit + " characters in all.");
            }
        }
        for (RuleText rule : file.rules) {
            rules += Math.max(1, rule.names().names().size());
            if (rules > MOST_RULES) {
                throw rule.names()
                        .fault("A system may have " + InputLimits.show(MOST_RULES)
                                + " rules, counting each of their names.");
            }
        }
    }
}
