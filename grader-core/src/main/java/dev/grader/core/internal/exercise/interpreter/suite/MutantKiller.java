package dev.grader.core.internal.exercise.interpreter.suite;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds, for each mutant, a small program that kills it, that is, on which it gives a wrong outcome. Most mutants that
 * survive the first candidates are equivalent to the official rules, so the remaining search is targeted: it exercises
 * the mutated rule with subprograms that are known to have each kind of effect.
 */
final class MutantKiller {
    private static final int INSTANCES = 300;
    private static final int HOSTS = 25;
    private static final int TRIES_PER_DONOR = 4;
    private static final int DONORS_PER_EFFECT = 2;
    private static final long APPLICATIONS = 300;

    /** The killing program for each mutant that has one, in the order of the mutants. */
    final Map<Mutant, ReferenceRun> witnesses = new LinkedHashMap<>();

    private final Oracle oracle;
    private final CandidatePrograms candidates;
    private final IdentityHashMap<Mutant, ReferenceRun> found = new IdentityHashMap<>();

    MutantKiller(Oracle oracle, CandidatePrograms candidates, List<Mutant> mutants) {
        this.oracle = oracle;
        this.candidates = candidates;
        List<Mutant> left = search(mutants, candidates.cases);
        // If no program gets stuck, a mutant that differs only on stuck programs cannot be killed.
        boolean sticks = candidates.cases.stream().anyMatch(ReferenceRun::isStuck);
        left.removeIf(mutant -> mutant.reach() == Mutant.Reach.STUCK && !sticks);
        List<ReferenceRun> donors = donorPrograms();
        for (CompiledRule site : left.stream().map(Mutant::site).distinct().toList()) {
            List<Mutant> group =
                    left.stream().filter(mutant -> mutant.site() == site).toList();
            for (Mutant mutant : search(group, candidates.around(site, donors, TRIES_PER_DONOR))) {
                target(mutant, donors);
            }
        }
        // The programs made so far may have effects that none of the first candidates had.
        List<ReferenceRun> newDonors = new ArrayList<>(candidates.testsSyntax ? donorPrograms() : List.of());
        newDonors.removeAll(donors);
        left.removeIf(found::containsKey);
        left.stream().map(Mutant::site).distinct().forEach(site -> candidates.around(site, newDonors, TRIES_PER_DONOR));
        search(left, candidates.cases);
        mutants.stream()
                .filter(found::containsKey)
                .forEach(mutant -> witnesses.put(mutant, requireNonNull(found.get(mutant))));
    }

    /**
     * Returns the smallest few programs for each effect. An effect is the form of each result, or that it equals an
     * input.
     */
    private List<ReferenceRun> donorPrograms() {
        Map<String, List<ReferenceRun>> byEffect = new LinkedHashMap<>();
        for (ReferenceRun reference : smallFirst(candidates.cases)) {
            StringBuilder effect = new StringBuilder();
            Term[] results = reference.isStuck()
                    ? new Term[0]
                    : reference.outcome.results().get(0).outputs();
            for (Term result : results) {
                boolean kept =
                        Arrays.stream(reference.program.inputs()).anyMatch(input -> input.hash() == result.hash());
                String form = result instanceof Node node ? node.constructor().key() : "changed";
                effect.append(kept ? "kept" : form).append('\n');
            }
            List<ReferenceRun> alike = byEffect.computeIfAbsent(effect.toString(), key -> new ArrayList<>());
            alike.addAll(alike.size() < DONORS_PER_EFFECT ? List.of(reference) : List.of());
        }
        return byEffect.values().stream().flatMap(List::stream).toList();
    }

    /**
     * Looks for an instance of the mutated rule's judgment that reveals the mutation, then for a program containing it.
     */
    private void target(Mutant mutant, List<ReferenceRun> donors) {
        RuleSystem official = oracle.system();
        List<CompiledRule> models = new ArrayList<>(mutant.system().rules());
        models.removeAll(official.rules());
        // An added rule that takes priority shows only where the subprogram that it skips would have had an effect.
        if (mutant.reach() != Mutant.Reach.STUCK
                && mutant.system().rules().size() > official.rules().size()) {
            search(List.of(mutant), candidates.around(models.get(0), donors, 2 * TRIES_PER_DONOR));
        }
        models.addAll(official.rulesNamed(mutant.rule()));
        Solver right = new Solver(official, APPLICATIONS);
        Solver wrong = new Solver(mutant.system(), APPLICATIONS);
        int hosts = 0;
        for (int i = 0; i < INSTANCES && hosts < 4 && !models.isEmpty() && !found.containsKey(mutant); i++) {
            Node goal = candidates.generator.likelyInstance(models.get(i % models.size()), 3 + i % 6);
            if (differ(
                    right.evaluate(goal),
                    wrong.evaluate(goal, wrong.newEvaluator().firstRuleOnly()))) {
                search(List.of(mutant), candidates.containing(goal, HOSTS));
                hosts++;
            }
        }
    }

    private static boolean differ(Outcome right, Outcome wrong) {
        List<Integer> allowed = right.results().stream().map(Node::hash).toList();
        boolean otherResult = wrong.results().stream().limit(1).anyMatch(result -> !allowed.contains(result.hash()));
        return right.isDefinite() && (right.kind() != wrong.kind() || otherResult);
    }

    /** Records a killing program for each mutant that has one among these, and returns the surviving mutants. */
    private List<Mutant> search(List<Mutant> mutants, List<ReferenceRun> cases) {
        List<ReferenceRun> sorted = smallFirst(cases);
        List<Optional<ReferenceRun>> exposing = mutants.parallelStream()
                .map(mutant -> sorted.stream()
                        .filter(reference -> oracle.wrongReply(mutant, reference) != null)
                        .findFirst())
                .toList();
        List<Mutant> left = new ArrayList<>();
        for (int i = 0; i < mutants.size(); i++) {
            if (exposing.get(i).isPresent()) {
                found.put(mutants.get(i), exposing.get(i).get());
            } else {
                left.add(mutants.get(i));
            }
        }
        return left;
    }

    static List<ReferenceRun> smallFirst(List<ReferenceRun> cases) {
        return cases.stream()
                .sorted(Comparator.comparingInt(ReferenceRun::size))
                .toList();
    }
}
