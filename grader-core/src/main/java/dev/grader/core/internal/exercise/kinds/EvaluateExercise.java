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

/** Give a program's outcome, as an observer sees it. Of several results, any will do. */
final class EvaluateExercise implements ProblemInstance {
    static final ExerciseKind KIND = new ExerciseKind(
            "evaluate",
            "Evaluation",
            AnswerInput.typed(AnswerInput.Widget.OUTCOME, "Its outcome", 4.5, ""),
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
        YamlEntry entry = context.entries().either("program", "variants");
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
        return TextAnswer.mark(submission, answer -> {
            AnswerSpan written = answer.whole("an outcome");
            CheckContext work = new DerivationChecker(context.system()).newContext(submission.length);
            boolean isWord = written.is(Outcome.Kind.STUCK.label()) || written.is(Outcome.Kind.DIVERGES.label());
            List<Term[]> readings = isWord ? List.of() : observer.read(written.phrase(), work.parser());
            boolean right = isWord
                    ? outcome.get().kind() != Outcome.Kind.RESULT
                            && written.is(outcome.get().kind().label())
                    : isAmong(readings, outcome.get(), work) || isDerivable(readings, work);
            if (!right) {
                answer.add(explain(written, readings, work));
            }
            return answer.assess();
        });
    }

    private boolean isAmong(List<Term[]> readings, Outcome found, CheckContext work) {
        return found.results().stream()
                .map(observer::observe)
                .anyMatch(seen -> readings.stream()
                        .anyMatch(read ->
                                read.length == seen.length && work.terms().equal(read, seen)));
    }

    /** Where results are guessed, as types are, the solver lists only one of them. */
    private boolean isDerivable(List<Term[]> readings, CheckContext work) {
        Constructor main = program.constructor();
        if (readings.isEmpty() || observed != null || context.system().stepOf(main) != null) {
            return false;
        }
        Node claimed = work.terms().judgment(main, program.inputs(), readings.get(0));
        return solver.derive(claimed).derivation() != null;
    }

    private LocatedFinding explain(AnswerSpan written, List<Term[]> readings, CheckContext work) {
        String message = Messages.quote(written.text().replaceAll("\\s+", " ")) + " is not this program's outcome"
                + (observed == null ? "." : " under the observer " + observed + ".");
        Optional<Misconception> cause = new MisconceptionFinder(context.system())
                .behind(believer -> isAmong(readings, believer.evaluate(program), work));
        String rule = cause.map(known -> known.rule().name()).orElse(null);
        // The misconception's own sentence may well say that the program is stuck.
        return written.finding(
                        FindingCode.WRONG_ANSWER,
                        message + (rule == null ? "" : " It is what a common misreading of " + rule + " gives."),
                        rule)
                .withCorrection(cause.map(known -> known.explanation() + " ").orElse("") + "The outcome is "
                        + Messages.marked(Messages.shorten(answer(), 2_000)) + ".");
    }

    private Outcome run() {
        Outcome found = solver.evaluate(program);
        if (found.kind() == Outcome.Kind.TIMEOUT) {
            throw entry.refuse("has no known outcome. " + context.whyNot(found));
        }
        return found;
    }
}
