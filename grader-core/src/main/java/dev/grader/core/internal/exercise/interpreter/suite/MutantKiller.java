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
 * Finds, for each faulty variant, a small program that exposes it. Those that the pool leaves over are mostly the
 * official system in disguise, so the rest of the search is aimed: at the changed rule alone, and with parts that are
 * known to have each kind of effect.
 */
final class MutantKiller {
    private static final int INSTANCES = 300;
    private static final int HOSTS = 25;
    private static final int TRIES_PER_DONOR = 4;
    private static final int DONORS_PER_EFFECT = 2;
    private static final long APPLICATIONS = 300;

    /** In the order of the variants. */
    final Map<Mutant, ReferenceRun> witnesses = new LinkedHashMap<>();

    private final Oracle oracle;
    private final CandidatePrograms candidates;
    private final IdentityHashMap<Mutant, ReferenceRun> found = new IdentityHashMap<>();

    MutantKiller(Oracle oracle, CandidatePrograms candidates, List<Mutant> variants) {
        this.oracle = oracle;
        this.candidates = candidates;
        List<Mutant> left = search(variants, candidates.cases);
        // Where no program is stuck, no default can matter.
        boolean sticks = candidates.cases.stream().anyMatch(ReferenceRun::isStuck);
        left.removeIf(variant -> variant.reach() == Mutant.Reach.STUCK && !sticks);
        List<ReferenceRun> donors = donors();
        for (CompiledRule site : left.stream().map(Mutant::site).distinct().toList()) {
            List<Mutant> group =
                    left.stream().filter(variant -> variant.site() == site).toList();
            for (Mutant variant : search(group, candidates.around(site, donors, TRIES_PER_DONOR))) {
                aimAt(variant, donors);
            }
        }
        left.removeIf(found::containsKey);
        search(left, candidates.cases);
        variants.stream()
                .filter(found::containsKey)
                .forEach(variant -> witnesses.put(variant, requireNonNull(found.get(variant))));
    }

    /** The smallest few cases of each effect: the form of their result, and which of their inputs they change. */
    private List<ReferenceRun> donors() {
        Map<String, List<ReferenceRun>> byEffect = new LinkedHashMap<>();
        for (ReferenceRun known : smallFirst(candidates.cases)) {
            StringBuilder effect = new StringBuilder();
            Term[] results = known.isStuck()
                    ? new Term[0]
                    : known.outcome.results().get(0).outputs();
            for (Term result : results) {
                boolean kept = Arrays.stream(known.program.inputs()).anyMatch(input -> input.hash() == result.hash());
                String form = result instanceof Node node ? node.constructor().key() : "changed";
                effect.append(kept ? "kept" : form).append('\n');
            }
            List<ReferenceRun> alike = byEffect.computeIfAbsent(effect.toString(), key -> new ArrayList<>());
            alike.addAll(alike.size() < DONORS_PER_EFFECT ? List.of(known) : List.of());
        }
        return byEffect.values().stream().flatMap(List::stream).toList();
    }

    /** Looks for a goal of the changed rule's own judgment that shows the change, and then for a program around it. */
    private void aimAt(Mutant variant, List<ReferenceRun> donors) {
        RuleSystem official = oracle.system();
        List<CompiledRule> models = new ArrayList<>(variant.system().rules());
        models.removeAll(official.rules());
        // A rule that jumps the queue shows only where it applies and the part that it passes over would have mattered.
        if (variant.reach() != Mutant.Reach.STUCK
                && variant.system().rules().size() > official.rules().size()) {
            search(List.of(variant), candidates.around(models.get(0), donors, 2 * TRIES_PER_DONOR));
        }
        models.addAll(official.rulesNamed(variant.rule()));
        Solver right = new Solver(official, APPLICATIONS);
        Solver wrong = new Solver(variant.system(), APPLICATIONS);
        int hosts = 0;
        for (int i = 0; i < INSTANCES && hosts < 4 && !models.isEmpty() && !found.containsKey(variant); i++) {
            Node goal = candidates.generator.likelyInstance(models.get(i % models.size()), 3 + i % 6);
            if (differ(
                    right.evaluate(goal),
                    wrong.evaluate(goal, wrong.newEvaluator().firstRuleOnly()))) {
                search(List.of(variant), candidates.holding(goal, HOSTS));
                hosts++;
            }
        }
    }

    private static boolean differ(Outcome right, Outcome wrong) {
        List<Integer> allowed = right.results().stream().map(Node::hash).toList();
        boolean otherResult = wrong.results().stream().limit(1).anyMatch(result -> !allowed.contains(result.hash()));
        return right.isDefinite() && (right.kind() != wrong.kind() || otherResult);
    }

    /** Returns the variants that none of these cases exposes. */
    private List<Mutant> search(List<Mutant> variants, List<ReferenceRun> cases) {
        List<ReferenceRun> sorted = smallFirst(cases);
        List<Optional<ReferenceRun>> exposing = variants.parallelStream()
                .map(variant -> sorted.stream()
                        .filter(known -> oracle.mistake(variant, known) != null)
                        .findFirst())
                .toList();
        List<Mutant> left = new ArrayList<>();
        for (int i = 0; i < variants.size(); i++) {
            if (exposing.get(i).isPresent()) {
                found.put(variants.get(i), exposing.get(i).get());
            } else {
                left.add(variants.get(i));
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
