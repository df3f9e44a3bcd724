package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.derivation.check.Requirement;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.SolverResult;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.model.AnswerInput;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.exercise.model.ExerciseKind;
import dev.grader.core.internal.exercise.model.GoalScope;
import dev.grader.core.internal.exercise.model.Lazy;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.exercise.model.ProblemSource;
import dev.grader.core.internal.exercise.model.ProblemStatement;
import dev.grader.core.internal.exercise.model.TextAnswer;
import dev.grader.core.internal.exercise.variant.VariantGenerator;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.GradingResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The student lists the small steps from a program to a normal form. */
final class TraceExercise implements ProblemInstance {
    static final ExerciseKind KIND = new ExerciseKind(
            "trace",
            "Trace",
            AnswerInput.typed(AnswerInput.Widget.TEXT, "The steps, one a line", 14, "-> TERM by RULE, RULE"),
            "system: uae\nprogram: \"if true then false else true\"",
            List.of("program", "variants", "require"),
            TraceExercise::read);

    private final ExerciseContext context;
    private final YamlEntry entry;
    private final Node program;
    private final boolean namesRules;
    private final Lazy<List<Derivation>> path = new Lazy<>(this::run);

    private TraceExercise(ExerciseContext context, YamlEntry entry, boolean namesRules, Node program) {
        this.context = context;
        this.entry = entry;
        this.namesRules = namesRules;
        this.program = program;
    }

    private static ProblemSource read(ExerciseContext context) {
        RuleSystem system = context.system();
        if (system.stepOf(system.mainJudgment()) == null) {
            throw context.entries()
                    .require("kind")
                    .error("cannot be 'trace' here: " + system.name() + " takes no small steps.");
        }
        YamlEntry entry = context.entries().requireOneOf("program", "variants");
        List<YamlEntry> required = context.entries().items("require");
        required.forEach(item -> item.oneOf(List.of(Requirement.RULE_NAMES.toString())));
        boolean namesRules = !required.isEmpty();
        return VariantGenerator.orFixedProgram(
                entry, context, goal -> new TraceExercise(context, entry, namesRules, goal));
    }

    @Override
    public ProblemStatement statement() {
        return new ProblemStatement(
                "Take the program to a normal form, one small step a line: `" + arrow() + " TERM by RULE, RULE`. "
                        + (namesRules ? "Name every rule of each step's derivation." : "The rules may be left out."),
                printer().program(program),
                null,
                context.system());
    }

    @Override
    public String answer() {
        StringBuilder text = new StringBuilder(printer().program(program)).append('\n');
        for (Derivation step : path.get()) {
            text.append(arrow() + " " + printer().outcome(step.conclusion));
            text.append("    by " + String.join(", ", TraceChecker.rules(step)) + "\n");
        }
        return text.toString();
    }

    @Override
    public List<String> warnings() {
        return path.get().isEmpty()
                ? List.of(entry.place() + " is a normal form already, so there is no step to take.")
                : List.of();
    }

    @Override
    public GradingResult grade(byte[] submission) {
        return TextAnswer.grade(submission, answer -> {
            CheckContext checkContext = new DerivationChecker(context.system()).newContext(submission.length);
            List<TraceParser.Line> lines = new TraceParser(checkContext).read(answer);
            return new TraceChecker(checkContext, answer, namesRules)
                    .check(program, lines, path.get().size());
        });
    }

    /** After a wrong step, the trace goes on from a term of the student's own. */
    @Override
    public GoalScope scope(byte[] submission) {
        return grade(submission).findings().stream()
                .filter(finding -> finding.code().equals(FindingCode.WRONG_RESULT.label()))
                .findFirst()
                .map(first -> new GoalScope(
                        false,
                        finding -> finding.isError()
                                && (finding.line() < first.line()
                                        || (finding.line() == first.line() && finding.column() <= first.column()))))
                .orElse(GoalScope.EVERYTHING);
    }

    private String arrow() {
        return context.system().grammar().spellings().ascii(TraceParser.arrow(context.system()));
    }

    private TermPrinter printer() {
        return context.system().printer().ascii();
    }

    /** Returns the steps of a shortest path to a normal form. */
    private List<Derivation> run() {
        SolverResult solution = context.solver().derive(program);
        Derivation whole = solution.derivation();
        if (whole == null) {
            throw entry.error("reaches no normal form. " + context.explainNoDerivation(solution.outcome()));
        }
        List<Derivation> steps = new ArrayList<>();
        Deque<Derivation> pending = new ArrayDeque<>(List.of(whole));
        while (!pending.isEmpty()) {
            Derivation next = pending.pop();
            if (next.conclusion.constructor() == program.constructor()) {
                for (int i = next.premises.size() - 1; i >= 0; i--) {
                    pending.push(next.premises.get(i));
                }
            } else {
                steps.add(next);
            }
        }
        return steps;
    }
}
