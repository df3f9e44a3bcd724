package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.derivation.check.ParsedSubmission;
import dev.grader.core.internal.derivation.check.StepVerdicts;
import dev.grader.core.internal.derivation.explain.Explainer;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.model.AnswerInput;
import dev.grader.core.internal.exercise.model.AnswerSpan;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.exercise.model.ExerciseKind;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.exercise.model.ProblemSource;
import dev.grader.core.internal.exercise.model.ProblemStatement;
import dev.grader.core.internal.exercise.model.TextAnswer;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.SymbolSpellings;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The student picks the wrong steps of a tree. It is reprinted with numbers, which also drops the file's comments. */
final class FindMistakeExercise implements ProblemInstance {
    static final ExerciseKind KIND = new ExerciseKind(
            "find-mistake",
            "Find the mistake",
            AnswerInput.clicked(
                    AnswerInput.Widget.STEPS,
                    "Which steps are no instance of their rule? A step that rightly follows from a wrong premise is not at fault."),
            "system: calc\ntree: |\n  + 1 2 => 4 by Add { 1 => 1 by Num {}; 2 => 2 by Num {} }",
            List.of("tree"),
            context -> ProblemSource.fixed(new FindMistakeExercise(context)));

    private static final int MAX_LINES = 1_000;
    private static final Pattern SEPARATOR = Pattern.compile("(?i)[,;\\s]+|and|steps?|lines?|#|\\.");
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,9}");

    private final RuleSystem system;
    private final YamlEntry entry;
    private final List<Step> steps = new ArrayList<>();

    /** The error message for each wrong step, by step number. */
    private final Map<Integer, String> errors = new TreeMap<>();

    private final StringBuilder listing = new StringBuilder();
    private int lines;

    private FindMistakeExercise(ExerciseContext context) {
        system = context.system();
        entry = context.entries().require("tree");
        ParsedSubmission parsed = EmbeddedTreeReader.parse(entry, system);
        Step root = parsed.roots().get(0);
        list(root, 0, SymbolSpellings.isAscii(entry.text()) ? system.printer().ascii() : system.printer());
        StepVerdicts verdicts = new StepVerdicts(parsed.context(), root, null);
        if (verdicts.hitLimit() || verdicts.holes() > 0) {
            throw entry.error("must be a whole derivation, with no hole and within the limits.");
        }
        if (verdicts.refused.isEmpty()) {
            throw entry.error("has no mistake to find: every step is right.");
        }
        Explainer explainer = new Explainer(parsed.context());
        verdicts.refused.forEach(step ->
                errors.put(steps.indexOf(step) + 1, explainer.refusal(step).message()));
    }

    /** Prints a subtree. The line limit also bounds the recursion. A step that is cited twice keeps its number. */
    private void list(Step step, int depth, TermPrinter printer) {
        if (++lines > MAX_LINES) {
            throw entry.error("may have " + InputLimits.show(MAX_LINES) + " steps when it is written out.");
        }
        boolean isCondition = step.kind() == Step.Kind.CONDITION;
        if (!isCondition && !steps.contains(step)) {
            steps.add(step);
        }
        listing.append(String.format(Locale.ROOT, "%3s  ", isCondition ? "" : steps.indexOf(step) + 1))
                .append("  ".repeat(depth))
                .append(printer.upTo(step.judgment(), 2_000))
                .append(isCondition || step.rule() == null ? "\n" : "    by " + step.rule() + "\n");
        for (int i = 0; i < step.width(); i++) {
            list(step.above(i), depth + 1, printer);
        }
    }

    @Override
    public ProblemStatement statement() {
        String task = errors.size() == 1
                ? "One step of this tree is no instance of its rule. Give its number."
                : "Some steps of this tree are no instance of their rule. Give their numbers.";
        String help =
                " A step's premises are indented below it. A step that rightly follows from a wrong premise is not at fault.";
        return new ProblemStatement(task + help, null, listing.toString(), system);
    }

    @Override
    public String answer() {
        return errors.keySet().stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** The score is the number of steps chosen correctly, divided by the number that are chosen or should be. */
    @Override
    public GradingResult grade(byte[] submission) {
        return TextAnswer.grade(submission, answer -> {
            AnswerSpan whole = answer.whole("the number of a step");
            Map<Integer, AnswerSpan> chosen = chosen(whole);
            long found = errors.keySet().stream().filter(chosen::containsKey).count();
            chosen.forEach((number, written) -> {
                if (!errors.containsKey(number)) {
                    String message = "Step " + number + " is not at fault: it is an instance of its rule, if its"
                            + " premises are taken as they are written.";
                    answer.add(written.finding(FindingCode.WRONG_ANSWER, message));
                }
            });
            if (found < errors.size()) {
                String correction = errors.entrySet().stream()
                        .map(error -> "Step " + error.getKey() + ": " + error.getValue())
                        .collect(Collectors.joining(" "));
                answer.add(whole.finding(FindingCode.WRONG_ANSWER, "A faulty step is still to be found.")
                        .withCorrection(correction));
            }
            return answer.result((double) found, (double) (chosen.size() + errors.size() - found), 0);
        });
    }

    private Map<Integer, AnswerSpan> chosen(AnswerSpan whole) {
        Map<Integer, AnswerSpan> chosen = new LinkedHashMap<>();
        List<AnswerSpan> words = whole.split(SEPARATOR);
        for (AnswerSpan word : words.isEmpty() ? List.of(whole) : words) {
            int number = NUMBER.matcher(word.text()).matches() ? Integer.parseInt(word.text()) : 0;
            if (number < 1 || number > steps.size()) {
                throw word.syntaxError("Expected the number of a step, from 1 to " + steps.size() + ", but found "
                        + Messages.quote(word.text()) + ".");
            }
            chosen.putIfAbsent(number, word);
        }
        return chosen;
    }
}
