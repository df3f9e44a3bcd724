package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.engine.solve.Observer;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.model.AnswerInput;
import dev.grader.core.internal.exercise.model.AnswerSpan;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.exercise.model.ExerciseKind;
import dev.grader.core.internal.exercise.model.Lazy;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.exercise.model.ProblemSource;
import dev.grader.core.internal.exercise.model.ProblemStatement;
import dev.grader.core.internal.exercise.model.TextAnswer;
import dev.grader.core.internal.exercise.variant.VariantGenerator;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.Misconception;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.text.Messages;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The student gives a program's outcome, as seen through an observer. If it has several results, any is right. */
final class EvaluateExercise implements ProblemInstance {
    static final ExerciseKind KIND = new ExerciseKind(
            "evaluate",
            "Evaluation",
            AnswerInput.typed(AnswerInput.Widget.OUTCOME, "Its outcome", 4.5, ""),
            "system: calc\nprogram: \"/ 7 2\"",
            List.of("program", "variants", "observe"),
            EvaluateExercise::read);

    private final ExerciseContext context;
    private final YamlEntry entry;
    private final Node program;
    private final Solver solver;
    private final Observer observer;
    private final @Nullable String observed;
    private final Lazy<Outcome> outcome = new Lazy<>(this::run);

    private EvaluateExercise(ExerciseContext context, YamlEntry entry, @Nullable String observed, Node program) {
        this.context = context;
        this.entry = entry;
        this.observed = observed;
        this.program = program;
        solver = context.solver();
        observer = Observer.named(observed, solver);
    }

    private static ProblemSource read(ExerciseContext context) {
        YamlEntry entry = context.entries().requireOneOf("program", "variants");
        context.requirePrograms(entry);
        String observed = context.observer();
        return VariantGenerator.orFixedProgram(
                entry, context, goal -> new EvaluateExercise(context, entry, observed, goal));
    }

    @Override
    public ProblemStatement statement() {
        return new ProblemStatement(
                "Give the program's result" + (observed == null ? "" : ", as the observer `" + observed + "` sees it")
                        + ", fully computed. If it has none, write `stuck`, or `diverges` if it runs for ever.",
                context.system().printer().ascii().program(program),
                null,
                context.system());
    }

    @Override
    public String answer() {
        Outcome found = outcome.get();
        List<Node> one = found.results().stream().limit(1).toList();
        return observer.show(new Outcome(found.kind(), one, null, ""));
    }

    @Override
    public GradingResult grade(byte[] submission) {
        return TextAnswer.grade(submission, answer -> {
            AnswerSpan written = answer.whole("an outcome");
            CheckContext checkContext = new DerivationChecker(context.system()).newContext(submission.length);
            boolean isWord =
                    written.isWord(Outcome.Kind.STUCK.label()) || written.isWord(Outcome.Kind.DIVERGES.label());
            List<Term[]> readings = isWord ? List.of() : observer.read(written.termText(), checkContext.parser());
            boolean right = isWord
                    ? outcome.get().kind() != Outcome.Kind.RESULT
                            && written.isWord(outcome.get().kind().label())
                    : isAmong(readings, outcome.get(), checkContext) || isDerivable(readings, checkContext);
            if (!right) {
                answer.add(explain(written, readings, checkContext));
            }
            return answer.result();
        });
    }

    private boolean isAmong(List<Term[]> readings, Outcome found, CheckContext checkContext) {
        return found.results().stream()
                .map(observer::observe)
                .anyMatch(seen -> readings.stream()
                        .anyMatch(read -> read.length == seen.length
                                && checkContext.terms().equal(read, seen)));
    }

    /** Tries to derive the student's result. Where results are guessed, as types are, the solver lists only one. */
    private boolean isDerivable(List<Term[]> readings, CheckContext checkContext) {
        Constructor main = program.constructor();
        if (readings.isEmpty() || observed != null || context.system().stepOf(main) != null) {
            return false;
        }
        Node claimed = checkContext.terms().judgment(main, program.inputs(), readings.get(0));
        return solver.derive(claimed).derivation() != null;
    }

    private LocatedFinding explain(AnswerSpan written, List<Term[]> readings, CheckContext checkContext) {
        String message = Messages.quote(written.text().replaceAll("\\s+", " ")) + " is not this program's outcome"
                + (observed == null ? "." : " under the observer " + observed + ".");
        Optional<Misconception> cause = new MisconceptionFinder(context.system())
                .find(solver -> isAmong(readings, solver.evaluate(program), checkContext));
        String rule = cause.map(known -> known.rule().name()).orElse(null);
        // The misconception's explanation may reveal the outcome, so it belongs to the correction.
        String misreading = rule == null ? "" : " It is what a common misreading of " + rule + " gives.";
        String correction = "The outcome is " + Messages.marked(Messages.shorten(answer(), 2_000)) + ".";
        return written.finding(FindingCode.WRONG_ANSWER, message + misreading, rule)
                .withCorrection(cause.map(known -> known.explanation() + " ").orElse("") + correction);
    }

    private Outcome run() {
        Outcome found = solver.evaluate(program);
        if (found.kind() == Outcome.Kind.TIMEOUT) {
            throw entry.error("has no known outcome. " + context.explainNoDerivation(found));
        }
        return found;
    }
}
