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

/** The official answer to each program, and whether a reply agrees with it. Safe to share between threads. */
public final class Oracle {
    private static final long APPLICATIONS = 200_000;
    private static final long GENERATED_APPLICATIONS = 2_000;
    private static final int LARGEST_RESULT = 2_000;
    private static final int LONGEST_INTEGER = 1_000;

    private final RuleSystem system;
    private final Solver solver;
    private final Solver brief;
    private final Observer observer;
    private final TermPrinter printer;
    private final Map<CompiledRule, Integer> places = new HashMap<>();
    private final int bits;

    /** {@code bits} is the width of the signed integers that every run must keep to; 0 for no bound. */
    public Oracle(RuleSystem system, @Nullable String observed, int bits) {
        this.system = system;
        this.bits = bits;
        solver = new Solver(system, APPLICATIONS);
        brief = new Solver(system, GENERATED_APPLICATIONS);
        observer = Observer.named(observed, solver);
        printer = system.printer().ascii();
        system.allRules().forEach(rule -> places.put(rule, places.size()));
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

    /** The case that a program's text is. One that cannot be read or has no definite outcome is a {@link InputException}. */
    public ReferenceRun read(String text) {
        ReferenceRun found = examine(solver.newContext().parser().program(TermText.of(text)), solver);
        if (found == null) {
            throw InputException.syntax(
                    "It has no outcome that an interpreter can be held to: it diverges, takes more than "
                            + InputLimits.show(APPLICATIONS)
                            + " rule applications, or passes the bound on integers or on a result's size.");
        }
        return found;
    }

    /** The case that a generated program is; null if it is unfit to be one. */
    public @Nullable ReferenceRun examine(Node program) {
        return examine(program, brief);
    }

    private @Nullable ReferenceRun examine(Node program, Solver runner) {
        Coverage coverage = new Coverage(system, places);
        SolverEvaluator evaluator = runner.newEvaluator().withListener(coverage);
        Outcome outcome = runner.evaluate(program, evaluator);
        // An integer in a part that is never run must still be read.
        TermRewriter.replace(runner.newEvaluator().terms(), program, term -> {
            coverage.measure(term);
            return null;
        });
        if (!outcome.isDefinite()
                || coverage.bits >= (bits > 0 ? bits : LONGEST_INTEGER)
                || outcome.results().stream().anyMatch(result -> result.size() > LARGEST_RESULT + program.size())) {
            return null;
        }
        if (isGuessed()) {
            coverage.tried.set(0, places.size());
            Derivation derivation = runner.derive(program).derivation();
            for (Derivation step : derivation == null ? List.<Derivation>of() : derivation.steps()) {
                coverage.applied.set(places.getOrDefault(step.rule, 0));
            }
        }
        List<Term[]> seen = outcome.results().stream().map(observer::observe).toList();
        return new ReferenceRun(program, outcome, seen, coverage, evaluator.applications());
    }

    /** The program in ASCII. */
    public String text(ReferenceRun known) {
        return printer.program(known.program);
    }

    public String expected(ReferenceRun known) {
        return observer.show(known.outcome);
    }

    /** A faulty variant's reply, as an interpreter would print it. */
    public String show(Reply reply) {
        return switch (reply.kind()) {
            case RESULT -> observer.show(reply.results().get(0));
            case STUCK -> Outcome.Kind.STUCK.label();
            default -> "no answer, as it never ends";
        };
    }

    /** Whether the reply is right. Of several results, any will do. */
    public boolean accepts(ReferenceRun known, Reply reply) {
        if (reply.kind() != Reply.Kind.RESULT || known.isStuck()) {
            return reply.kind() == Reply.Kind.STUCK && known.isStuck();
        }
        TermFactory terms =
                TermFactory.nonInterning(system.grammar().literalSorts(), new Budget("Comparing outcomes", 1_000_000));
        try {
            return reply.results().stream().allMatch(result -> isResult(known, result, terms));
        } catch (InputException tooLarge) {
            return false;
        }
    }

    private boolean isResult(ReferenceRun known, Term[] result, TermFactory terms) {
        for (Term[] seen : known.seen) {
            if (seen.length == result.length && terms.equal(seen, result)) {
                return true;
            }
        }
        // Where results are guessed, as types are, only one of them has been listed.
        Constructor main = system.mainJudgment();
        return isGuessed()
                && system.metadata().observers().isEmpty()
                && solver.derive(terms.judgment(main, known.program.inputs(), result))
                                .derivation()
                        != null;
    }

    private boolean isGuessed() {
        return !system.isDirected(system.mainJudgment()) && system.stepOf(system.mainJudgment()) == null;
    }

    /** Whether the variant's mistake can matter to this case at all. */
    public boolean reaches(Mutant variant, ReferenceRun known) {
        int place = places.getOrDefault(variant.site(), 0);
        return switch (variant.reach()) {
            case APPLIED -> known.coverage.applied.get(place);
            case TRIED -> known.coverage.tried.get(place);
            case STUCK -> known.isStuck();
            case ANY -> true;
        };
    }

    /** What an interpreter with this mistake would wrongly reply; null if it would be right. */
    public @Nullable Reply mistake(Mutant variant, ReferenceRun known) {
        if (!reaches(variant, known)) {
            return null;
        }
        Solver faulty = new Solver(variant.system(), 4 * known.applications + 200);
        Outcome outcome = faulty.evaluate(known.program, faulty.newEvaluator().firstRuleOnly());
        Reply reply = switch (outcome.kind()) {
            case RESULT ->
                new Reply(
                        Reply.Kind.RESULT,
                        "",
                        List.<Term[]>of(observer.observe(outcome.results().get(0))));
            case STUCK -> Reply.without(Reply.Kind.STUCK, "");
            default -> Reply.without(Reply.Kind.STOPPED, "");
        };
        return accepts(known, reply) ? null : reply;
    }

    /** The rule that a stuck case comes closest to using; null if none is about the term at fault. */
    public @Nullable String stuckRule(ReferenceRun known) {
        Node stuckAt = known.outcome.stuckAt();
        return stuckAt == null ? null : StuckReason.closestRule(stuckAt, solver);
    }
}
