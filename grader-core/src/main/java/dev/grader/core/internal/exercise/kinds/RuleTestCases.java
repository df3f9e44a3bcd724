package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramEnumerator;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.generate.RandomTerms;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The goals on which a student's rules are compared with the official ones. They are generated once per exercise. */
final class RuleTestCases {
    private static final int SMALL_PROGRAMS = 1_000;
    private static final int PROGRAMS = 80;
    private static final int PER_RULE = 400;
    private static final int INSTANCES = 120;
    private static final int INSTANCES_OF_OTHERS = 20;
    private static final int SIZES = 14;
    private static final int MAX_INTEGERS = 30;

    /**
     * One test case.
     *
     * @param goal a judgment with {@code ?} for its results
     * @param rule the missing rule that derives it, if it was chosen for that rule
     */
    record Case(Node goal, @Nullable CompiledRule rule) {}

    private final RuleSystem system;
    private final List<CompiledRule> missing;
    private final List<Case> cases = new ArrayList<>();

    RuleTestCases(RuleSystem system, List<CompiledRule> missing) {
        this.system = system;
        this.missing = missing;
        ProgramGenerator generator = new ProgramGenerator(system, 1);
        Set<Query> seen = new HashSet<>();
        for (CompiledRule rule : missing) {
            collectUses(rule, generator, seen);
        }
        for (Constructor relation :
                missing.stream().map(rule -> rule.relation).distinct().toList()) {
            new ProgramEnumerator(system, relation, SMALL_PROGRAMS)
                    .programs()
                    .forEach(goal -> cases.add(new Case(goal, null)));
            for (CompiledRule rule : system.rulesOf(relation)) {
                instantiate(
                        rule, missing.contains(rule) ? INSTANCES : INSTANCES_OF_OTHERS, generator.randomTerms(), cases);
            }
        }
    }

    boolean covers(CompiledRule rule) {
        return cases.stream().anyMatch(known -> known.rule() == rule);
    }

    /**
     * Returns the cases, smallest first, plus new ones that target the patterns and integers in the student's rules.
     */
    List<Case> forSubmission(List<CompiledRule> written) {
        List<Case> all = new ArrayList<>(cases);
        RandomTerms source = new ProgramGenerator(system, 2).randomTerms();
        Set<BigInteger> integers = new LinkedHashSet<>();
        for (CompiledRule rule :
                Stream.concat(missing.stream(), written.stream()).toList()) {
            Deque<Term> pending = new ArrayDeque<>(rule.source.above());
            pending.add(rule.source.conclusion());
            while (!pending.isEmpty()) {
                Term term = pending.pop();
                pending.addAll(term instanceof Node node ? List.of(node.parts()) : List.of());
                if (term instanceof Int n && integers.size() < MAX_INTEGERS) {
                    BigInteger value = n.value();
                    integers.addAll(List.of(value.subtract(BigInteger.ONE), value, value.add(BigInteger.ONE)));
                }
            }
        }
        source.include(List.copyOf(integers));
        written.forEach(rule -> instantiate(rule, INSTANCES, source, all));
        all.sort(Comparator.comparingInt(known -> known.goal().size()));
        return all;
    }

    /** Generates programs, and makes a test case of each use of the rule in them, such as each iteration of a loop. */
    private void collectUses(CompiledRule rule, ProgramGenerator generator, Set<Query> seen) {
        Solver solver = new Solver(system, RuleComparison.MAX_APPLICATIONS);
        TermFactory terms = generator.randomTerms().terms();
        int max = cases.size() + PER_RULE;
        boolean[] exhausted = new boolean[2];
        for (int i = 0; i < 2 * PROGRAMS && cases.size() < max; i++) {
            int size = 3 + i / 2 % SIZES;
            Node goal = exhausted[i % 2]
                    ? null
                    : i % 2 == 0
                            ? generator.instanceOf(rule, size)
                            : generator.program(GenerationSpec.using(size + 4, List.of(rule)));
            exhausted[i % 2] = goal == null;
            Derivation derivation = goal == null ? null : solver.derive(goal).derivation();
            for (Derivation step : derivation == null ? List.<Derivation>of() : derivation.steps()) {
                Query query = new Query(step.rule.relation, step.conclusion.inputs(), terms);
                if (step.rule == rule && cases.size() < max && seen.add(query)) {
                    cases.add(new Case(Goals.open(query), rule));
                }
            }
        }
    }

    /** Adds random instances of the inputs in the rule's conclusion, including instances that are stuck. */
    private static void instantiate(CompiledRule rule, int count, RandomTerms source, List<Case> cases) {
        boolean computes = Arrays.stream(rule.source.conclusion().inputs()).anyMatch(Term::hasCall);
        // Instantiate all inputs as one node, so that a metavariable that occurs in two of them gets one value.
        Node pattern = source.terms().node(rule.relation, rule.inputs.clone());
        for (int i = 0; i < count && !computes; i++) {
            Term[] inputs = ((Node) source.instantiate(pattern, pattern.size() + i % SIZES, List.of())).parts();
            if (rule.relation.acceptsInputs(inputs)) {
                cases.add(new Case(Goals.open(rule.relation, inputs, source.terms()), null));
            }
        }
    }
}
