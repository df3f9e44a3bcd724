package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.derivation.explain.StuckReason;
import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.solve.Derivation;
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
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.TermText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The test oracle: runs programs by the official rules, and decides whether a reply is right. Thread-safe. */
public final class Oracle {
    private static final long APPLICATIONS = 200_000;
    private static final long GENERATED_APPLICATIONS = 2_000;
    private static final int MAX_RESULT_SIZE = 2_000;
    private static final int MAX_INTEGER_BITS = 1_000;

    private final RuleSystem system;
    private final Solver solver;
    private final Solver quickSolver;
    private final Observer observer;
    private final TermPrinter printer;
    private final Map<CompiledRule, Integer> ruleIndexes = new HashMap<>();
    private final int bits;

    /** {@code bits} is the width of signed integer that every run must fit in, or 0 for no limit. */
    public Oracle(RuleSystem system, @Nullable String observed, int bits) {
        this.system = system;
        this.bits = bits;
        solver = new Solver(system, APPLICATIONS);
        quickSolver = new Solver(system, GENERATED_APPLICATIONS);
        observer = Observer.named(observed, solver);
        printer = system.printer().ascii();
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

    int bits() {
        return bits;
    }

    /** Parses and runs a program. Throws {@link InputException} if it is unreadable or has no definite outcome. */
    public ReferenceRun read(String text) {
        ReferenceRun found = run(solver.newContext().parser().program(TermText.of(text)), solver);
        if (found == null) {
            throw InputException.syntax(
                    "It has no outcome that an interpreter can be held to: it diverges, takes more than "
                            + InputLimits.show(APPLICATIONS)
                            + " rule applications, or passes the bound on integers or on a result's size.");
        }
        return found;
    }

    /** Runs a generated program. Returns null if it is unsuitable as a test case. */
    public @Nullable ReferenceRun run(Node program) {
        return run(program, quickSolver);
    }

    private @Nullable ReferenceRun run(Node program, Solver runner) {
        Coverage coverage = new Coverage(system, ruleIndexes);
        SolverEvaluator evaluator = runner.newEvaluator().withListener(coverage);
        Outcome outcome = runner.evaluate(program, evaluator);
        // Measure the program's own integers too: an interpreter must parse even those in code that never runs.
        TermRewriter.replace(runner.newEvaluator().terms(), program, term -> {
            coverage.measure(term);
            return null;
        });
        if (!outcome.isDefinite()
                || coverage.bits >= (bits > 0 ? bits : MAX_INTEGER_BITS)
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
        List<Term[]> seen = outcome.results().stream().map(observer::observe).toList();
        return new ReferenceRun(program, outcome, seen, coverage, evaluator.applications());
    }

    /** Returns the program in ASCII. */
    public String text(ReferenceRun reference) {
        return printer.program(reference.program);
    }

    public String expected(ReferenceRun reference) {
        return observer.show(reference.outcome);
    }

    /** Returns a mutant's reply as an interpreter would print it. */
    public String show(Reply reply) {
        return switch (reply.kind()) {
            case RESULT -> observer.show(reply.results().get(0));
            case STUCK -> Outcome.Kind.STUCK.label();
            default -> "no answer, as it never ends";
        };
    }

    /** Returns true if the reply is right. If the program has several results, any of them is. */
    public boolean accepts(ReferenceRun reference, Reply reply) {
        if (reply.kind() != Reply.Kind.RESULT || reference.isStuck()) {
            return reply.kind() == Reply.Kind.STUCK && reference.isStuck();
        }
        TermFactory terms =
                TermFactory.nonInterning(system.grammar().literalSorts(), new Budget("Comparing outcomes", 1_000_000));
        try {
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
        if (!reaches(mutant, reference)) {
            return null;
        }
        Solver mutantSolver = new Solver(mutant.system(), 4 * reference.applications + 200);
        Outcome outcome = mutantSolver.evaluate(
                reference.program, mutantSolver.newEvaluator().firstRuleOnly());
        List<Term[]> observed =
                outcome.results().stream().limit(1).map(observer::observe).toList();
        Reply reply = switch (outcome.kind()) {
            case RESULT -> new Reply(Reply.Kind.RESULT, "", observed);
            case STUCK -> Reply.without(Reply.Kind.STUCK, "");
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
