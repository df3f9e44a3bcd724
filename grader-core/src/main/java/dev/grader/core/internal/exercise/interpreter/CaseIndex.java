package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.suite.ProgramNotation;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.text.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the index of a test case from its program's text, or -1 if there is none. Thread-safe. */
final class CaseIndex {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Pattern INSIGNIFICANT_SPACE = Pattern.compile("(?<![\\w-]) | (?![\\w-])");

    /** The budget charged for a text that does not parse, which covers starting the parser and building the error. */
    private static final int FAILED_PARSE_COST = 200;

    private final Map<String, Integer> byText = new HashMap<>();
    private final Map<Integer, Integer> byHash = new HashMap<>();

    private final ProgramNotation notation;

    CaseIndex(List<TestCase> testCases, ProgramNotation notation) {
        this.notation = notation;
        for (int i = 0; i < testCases.size(); i++) {
            byText.put(normalize(testCases.get(i).line), i);
            byHash.put(testCases.get(i).reference.program.hash(), i);
        }
    }

    /** Finds the case with this text, ignoring insignificant spaces. */
    int findByText(String program, CheckContext context) {
        context.terms().budget().spend(program.length());
        return byText.getOrDefault(normalize(program), -1);
    }

    /** Finds the case with this text, or else with the same syntax tree. */
    int find(String program, CheckContext context) {
        int index = findByText(program, context);
        try {
            return index >= 0
                    ? index
                    : byHash.getOrDefault(notation.parse(program, context).hash(), -1);
        } catch (InputException unreadable) {
            context.terms().budget().spend(FAILED_PARSE_COST);
            return -1;
        }
    }

    /** Removes spaces, except between two words or numbers and after a minus sign. */
    private static String normalize(String text) {
        return INSIGNIFICANT_SPACE
                .matcher(SPACE.matcher(text.strip()).replaceAll(" "))
                .replaceAll("");
    }
}
