package dev.grader.core.internal.exercise.kinds;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.credit.NearMissDetector;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.SolverEvaluator;
import dev.grader.core.internal.exercise.model.AnswerSpan;
import dev.grader.core.internal.exercise.model.TextAnswer;
import dev.grader.core.internal.kernel.Evaluator;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.QueryAnswer;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.Misconception;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Judges each step of one trace from the term before it, so that a slip costs once. */
final class TraceChecker {
    /** Looking for a misconception runs the rules again for each, so it is done for the first few mistakes. */
    private static final int DIAGNOSED = 10;

    private final CheckContext work;
    private final TextAnswer answer;
    private final boolean namesRules;
    private final Constructor step;
    private final Evaluator evaluator;
    private final MisconceptionFinder misreadings;
    private final Set<Query> left = new HashSet<>();
    private boolean isOnTrack = true;
    private int mistakes;
    private double earned;
    private double lost;

    TraceChecker(CheckContext work, TextAnswer answer, boolean namesRules) {
        this.work = work;
        this.answer = answer;
        this.namesRules = namesRules;
        step = requireNonNull(work.system().stepOf(work.system().mainJudgment()));
        evaluator = new SolverEvaluator(work.system(), work.terms(), Long.MAX_VALUE).keepingDerivations();
        misreadings = new MisconceptionFinder(work.system());
    }

    /** The rules of a step's derivation, from its conclusion up, each once. */
    static List<String> rules(Derivation derivation) {
        List<Derivation> steps = new ArrayList<>(derivation.steps());
        Collections.reverse(steps);
        return steps.stream().map(one -> one.rule.name()).distinct().toList();
    }

    GradingResult mark(Node program, List<TraceParser.Line> lines, int needed) {
        Term[] at = program.inputs();
        int steps = 0;
        for (int i = 0; i < lines.size(); i++) {
            TraceParser.Line line = lines.get(i);
            Term[] next = line.configuration().toArray(new Term[0]);
            // The program may be copied out first, and the normal form once more as the outcome.
            boolean mayRestate = !line.isStep() && (i == 0 || i == lines.size() - 1);
            if (next.length == 0) {
                markStuck(at, line.text());
            } else if (!mayRestate || !work.terms().equal(at, next)) {
                markStep(at, next, line);
                at = next;
                steps++;
            }
        }
        List<QueryAnswer> further = evaluator.answers(step, at).all();
        if (!further.isEmpty()) {
            lost++;
            answer.add(lines.get(lines.size() - 1)
                    .text()
                    .finding(FindingCode.HOLE, "The trace is not finished: " + show(at) + " can take another step.")
                    .withCorrection("It steps to " + show(further.get(0).outputs) + "."));
        }
        return answer.assess(Math.min(earned, needed - lost), Math.max(needed, 1), steps);
    }

    private void markStuck(Term[] at, AnswerSpan word) {
        boolean canStep = !evaluator.answers(step, at).all().isEmpty();
        if (canStep || work.system().isValue(at)) {
            lost += canStep ? 0 : 0.5;
            answer.add(word.finding(
                    FindingCode.WRONG_ANSWER, show(at) + " is not stuck" + (canStep ? "." : ": it is a value.")));
        }
    }

    private void markStep(Term[] from, Term[] to, TraceParser.Line line) {
        List<QueryAnswer> truths = evaluator.answers(step, from).all();
        boolean counts = isOnTrack && left.add(new Query(step, from, work.terms()));
        for (QueryAnswer truth : truths) {
            Derivation derivation = Derivation.of(truth);
            if (work.terms().equal(truth.outputs, to)
                    && derivation.steps().stream().allMatch(one -> one.instance(work.kernel()) != null)) {
                LocatedFinding misnamed = misnamed(derivation, line);
                misnamed = misnamed == null || isNamedOtherwise(derivation, line) ? null : misnamed;
                double worth = misnamed == null ? 1 : 0.5;
                earned += counts ? worth : 0;
                lost += 1 - worth;
                if (misnamed != null) {
                    answer.add(misnamed);
                }
                return;
            }
        }
        lost++;
        isOnTrack &=
                NearMissDetector.isNearMiss(to, truths.isEmpty() ? from : truths.get(0).outputs, from, work.terms());
        LocatedFinding wrong = line.text().finding(FindingCode.WRONG_RESULT, whyNot(from, to, truths));
        answer.add(truths.isEmpty() ? wrong : wrong.withCorrection("It steps to " + show(truths.get(0).outputs) + "."));
    }

    private String whyNot(Term[] from, Term[] to, List<QueryAnswer> truths) {
        Node claimed = work.terms().judgment(step, from, to);
        Optional<Misconception> cause = ++mistakes > DIAGNOSED
                ? Optional.empty()
                : misreadings.behind(believer -> believer.derive(claimed).derivation() != null);
        boolean skips = truths.stream()
                .flatMap(truth -> evaluator.answers(step, truth.outputs).all().stream())
                .anyMatch(second -> work.terms().equal(second.outputs, to));
        return show(from) + " does not step to " + show(to) + "."
                + cause.map(known -> " " + known.explanation()).orElse(skips ? " That is two steps in one." : "");
    }

    /** One step may have several derivations, and the evaluator lists only the first. */
    private boolean isNamedOtherwise(Derivation derivation, TraceParser.Line line) {
        Set<CompiledRule> named = new HashSet<>();
        line.rules().forEach(name -> named.addAll(work.system().rulesNamed(name.text())));
        List<Predicate<CompiledRule>> bans =
                new ArrayList<>(List.of(rule -> rule.relation == step && !named.contains(rule)));
        derivation.steps().stream().map(one -> one.rule).distinct().forEach(used -> bans.add(rule -> rule == used));
        for (Predicate<CompiledRule> banned : named.isEmpty() ? List.<Predicate<CompiledRule>>of() : bans) {
            RuleSystem rest = work.system()
                    .withRules(work.system().allRules().stream()
                            .filter(banned.negate())
                            .toList());
            work.terms().budget().spend(rest.allRules().size());
            for (QueryAnswer other : new SolverEvaluator(rest, work.terms(), Long.MAX_VALUE)
                    .keepingDerivations()
                    .answers(step, derivation.conclusion.inputs())
                    .all()) {
                if (work.terms().equal(other.outputs, derivation.conclusion.outputs())
                        && misnamed(Derivation.of(other), line) == null) {
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable LocatedFinding misnamed(Derivation derivation, TraceParser.Line line) {
        List<Derivation> steps = derivation.steps();
        String correction = "Its rules are " + Messages.list(rules(derivation), "and") + ".";
        Set<CompiledRule> named = new HashSet<>();
        for (AnswerSpan name : line.rules()) {
            List<CompiledRule> rules = work.system().rulesNamed(name.text());
            if (rules.isEmpty()) {
                String message = RuleNameMessages.unknown(name.text(), work.system());
                return name.finding(FindingCode.UNKNOWN_RULE, message).withCorrection(correction);
            }
            if (steps.stream().noneMatch(one -> rules.contains(one.rule))) {
                String message = "This step is right, but it does not use "
                        + rules.get(0).name() + ".";
                return name.finding(
                                FindingCode.RULE_MISMATCH, message, rules.get(0).name())
                        .withCorrection(correction);
            }
            named.addAll(rules);
        }
        if (namesRules && !steps.stream().allMatch(one -> named.contains(one.rule))) {
            String message = "This step is right, but every rule of its derivation must be named.";
            return line.text().finding(FindingCode.RULE_UNNAMED, message).withCorrection(correction);
        }
        return null;
    }

    private String show(Term[] configuration) {
        TermPrinter printer = work.system().printer().ascii();
        Node judgment = work.terms().judgment(step, configuration, configuration);
        return Messages.marked(
                configuration.length == 1
                        ? printer.brief(configuration[0])
                        : Messages.shorten(printer.program(judgment), 160));
    }
}
