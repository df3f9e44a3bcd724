package dev.grader.core.internal.exercise.interpreter.suite;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.explain.StuckReason;
import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.engine.solve.Observer;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.engine.solve.SolverEvaluator;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.kernel.term.TermRewriter;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The test oracle: runs programs by the official rules, and decides whether a reply is right. Thread-safe. */
public final class Oracle {
    private static final long APPLICATIONS = 200_000;
    private static final int MAX_RESULT_SIZE = 2_000;
    private static final int MAX_TRACE_STEPS = 1_000;

    private final RuleSystem system;
    private final Solver solver;
    private final Solver quickSolver;
    private final Observer observer;
    private final ProgramNotation programs;
    private final OutcomeNotation outcomes;
    private final ProgramBounds bounds;
    private final Map<CompiledRule, Integer> ruleIndexes = new HashMap<>();

    /** Creates an oracle with the default notation and no bounds. */
    public Oracle(RuleSystem system) {
        this(new ProgramNotation(system), OutcomeNotation.DEFAULT, null, ProgramBounds.DEFAULT);
    }

    /** {@code observed} names the observer, or is null for the rule file's first. */
    public Oracle(ProgramNotation programs, OutcomeNotation outcomes, @Nullable String observed, ProgramBounds bounds) {
        system = programs.system();
        this.programs = programs;
        this.outcomes = outcomes;
        this.bounds = bounds;
        solver = new Solver(system, APPLICATIONS);
        quickSolver = new Solver(system, bounds.applications());
        observer = outcomes.isTrace() ? Observer.none(solver) : Observer.named(observed, solver);
        system.allRules().forEach(rule -> ruleIndexes.put(rule, ruleIndexes.size()));
    }

    public RuleSystem system() {
        return system;
    }

    public Observer observer() {
        return observer;
    }

    public Solver solver() {
        return solver;
    }

    public ProgramNotation programs() {
        return programs;
    }

    public OutcomeNotation outcomes() {
        return outcomes;
    }

    public ProgramBounds bounds() {
        return bounds;
    }

    private ReferenceRun require(WrittenProgram program) {
        ReferenceRun found = run(program, solver);
        if (found == null) {
            throw InputException.syntax(
                    "It has no outcome that an interpreter can be held to: it diverges, takes more than "
                            + InputLimits.show(APPLICATIONS)
                            + " rule applications, or passes the bound on integers or on a result's size."
                            + (outcomes.isTrace()
                                    ? " A trace must be the only one, and have at most " + MAX_TRACE_STEPS + " steps."
                                    : ""));
        }
        return found;
    }

    /** Runs a generated program. Returns null if it is unsuitable as a test case. */
    public @Nullable ReferenceRun run(WrittenProgram program) {
        return allows(program) ? run(program, quickSolver) : null;
    }

    /** Returns false if the course's notation cannot express the program, or if the exercise rules it out. */
    public boolean allows(WrittenProgram program) {
        return programs.canWrite(program) && bounds.allows(program);
    }

    private @Nullable ReferenceRun run(WrittenProgram written, Solver runner) {
        Node program = written.term();
        Coverage coverage = new Coverage(system, ruleIndexes);
        SolverEvaluator evaluator = runner.newEvaluator().withListener(coverage);
        Outcome outcome = runner.evaluate(program, evaluator);
        // Measure the program's own integers too: an interpreter must parse even those in code that never runs.
        TermRewriter.replace(runner.newEvaluator().terms(), program, term -> {
            coverage.measure(term);
            return null;
        });
        if (!outcome.isDefinite()
                || !bounds.allows(coverage.bits)
                || outcome.results().stream().anyMatch(result -> result.size() > MAX_RESULT_SIZE + program.size())) {
            return null;
        }
        if (isGuessed()) {
            coverage.tried.set(0, ruleIndexes.size());
            Derivation derivation = runner.derive(program).derivation();
            for (Derivation step : derivation == null ? List.<Derivation>of() : derivation.steps()) {
                coverage.applied.set(ruleIndexes.getOrDefault(step.rule, 0));
            }
        }
        List<Term[]> seen = outcomes.isTrace()
                ? trace(runner, program)
                : outcome.results().stream().map(observer::observe).toList();
        if (outcomes.isTrace() && (seen.size() > MAX_TRACE_STEPS || !isOnlyTrace(program, seen))) {
            return null;
        }
        return new ReferenceRun(written, outcome, seen, coverage, evaluator.applications());
    }

    private List<Term[]> trace(Solver runner, Node program) {
        List<Term[]> configurations = new ArrayList<>();
        if (outcomes.trace() == OutcomeNotation.Trace.WITH_START) {
            configurations.add(program.inputs());
        }
        runner.trace(program, step -> configurations.add(step.conclusion.outputs()));
        return configurations;
    }

    private boolean isOnlyTrace(Node program, List<Term[]> configurations) {
        Constructor step = requireNonNull(system.stepOf(program.constructor()));
        TermFactory terms = solver.newEvaluator().terms();
        return Stream.concat(Stream.<Term[]>of(program.inputs()), configurations.stream())
                .allMatch(at ->
                        solver.evaluate(Goals.open(step, at, terms)).results().size() <= 1);
    }

    /** Parses and runs a program. Throws {@link InputException} if it is unreadable or has no definite outcome. */
    public ReferenceRun read(String text) {
        return require(programs.read(text, solver.newContext()));
    }

    /** Returns the program as an interpreter gets it. */
    public String text(ReferenceRun reference) {
        return programs.text(reference.written);
    }

    /** Returns what a right interpreter prints. */
    public String expected(ReferenceRun reference) {
        Reply.Kind kind = reference.isStuck() ? Reply.Kind.STUCK : Reply.Kind.RESULT;
        return show(new Reply(kind, "", reference.observed));
    }

    public List<Integer> acceptedHashes(ReferenceRun reference) {
        return outcomes.isTrace() || reference.isStuck()
                ? List.of(reference.outcomeHash())
                : reference.observed.stream()
                        .map(result -> new Reply(Reply.Kind.RESULT, "", List.<Term[]>of(result)).hash())
                        .toList();
    }

    /** Returns a reply as an interpreter would print it. Several results are sorted, so their order reveals nothing. */
    public String show(Reply reply) {
        if (!reply.isOutcome()) {
            return "no answer, as it never ends";
        }
        Stream<String> shown = reply.results().stream().map(observer::show);
        Stream<String> lines = outcomes.isTrace() || reply.kind() == Reply.Kind.STUCK
                ? shown
                : Stream.of(shown.sorted().distinct().collect(Collectors.joining(Outcome.separator(system))));
        return Stream.concat(
                        lines.map(outcomes::write),
                        reply.kind() == Reply.Kind.STUCK ? Stream.of(outcomes.stuck()) : Stream.empty())
                .collect(Collectors.joining("\n"));
    }

    /** Returns true if the reply is right. If the program has several results, any of them is. */
    public boolean accepts(ReferenceRun reference, Reply reply) {
        if (reply.kind() != (reference.isStuck() ? Reply.Kind.STUCK : Reply.Kind.RESULT)) {
            return false;
        }
        TermFactory terms =
                TermFactory.nonInterning(system.grammar().literalSorts(), new Budget("Comparing outcomes", 1_000_000));
        try {
            List<Term[]> steps = reference.observed;
            if (outcomes.isTrace()) {
                return reply.results().size() == steps.size()
                        && IntStream.range(0, steps.size())
                                .allMatch(i -> terms.equal(
                                        steps.get(i), reply.results().get(i)));
            }
            return reply.results().stream().allMatch(result -> isResult(reference, result, terms));
        } catch (InputException tooLarge) {
            return false;
        }
    }

    private boolean isResult(ReferenceRun reference, Term[] result, TermFactory terms) {
        for (Term[] seen : reference.observed) {
            if (seen.length == result.length && terms.equal(seen, result)) {
                return true;
            }
        }
        // Where results are guessed, as types are, only one was listed, so try to derive the student's.
        Constructor main = system.mainJudgment();
        return isGuessed()
                && system.metadata().observers().isEmpty()
                && solver.derive(terms.judgment(main, reference.program.inputs(), result))
                                .derivation()
                        != null;
    }

    private boolean isGuessed() {
        return !system.isDirected(system.mainJudgment()) && system.stepOf(system.mainJudgment()) == null;
    }

    /** Returns false if coverage shows that the mutation cannot affect this run. */
    public boolean reaches(Mutant mutant, ReferenceRun reference) {
        int index = ruleIndexes.getOrDefault(mutant.site(), 0);
        return switch (mutant.reach()) {
            case APPLIED -> reference.coverage.applied.get(index);
            case TRIED -> reference.coverage.tried.get(index);
            case STUCK -> reference.isStuck();
            case ANY -> true;
        };
    }

    /** Runs the mutant, and returns its reply if that is wrong, or null if it is right. */
    public @Nullable Reply wrongReply(Mutant mutant, ReferenceRun reference) {
        return reaches(mutant, reference) ? wrongReply(mutant.system(), reference.program, reference) : null;
    }

    /** Runs another program in the stead of a case's own, and returns the reply if that is wrong for the case. */
    public @Nullable Reply wrongReply(Node misread, ReferenceRun reference) {
        return wrongReply(system, misread, reference);
    }

    private @Nullable Reply wrongReply(RuleSystem rules, Node program, ReferenceRun reference) {
        Solver runner = new Solver(rules, 4 * reference.applications + 200);
        Outcome outcome = runner.evaluate(program, runner.newEvaluator().firstRuleOnly());
        List<Term[]> observed = outcomes.isTrace() && outcome.isDefinite()
                ? trace(runner, program)
                : outcome.results().stream().limit(1).map(observer::observe).toList();
        Reply reply = switch (outcome.kind()) {
            case RESULT -> new Reply(Reply.Kind.RESULT, "", observed);
            case STUCK -> new Reply(Reply.Kind.STUCK, "", observed);
            default -> Reply.without(Reply.Kind.STOPPED, "");
        };
        return accepts(reference, reply) ? null : reply;
    }

    /** Returns the rule that comes closest to applying in a stuck run, or null if there is none. */
    public @Nullable String stuckRule(ReferenceRun reference) {
        Node stuckAt = reference.outcome.stuckAt();
        return stuckAt == null ? null : StuckReason.closestRule(stuckAt, solver);
    }
}
