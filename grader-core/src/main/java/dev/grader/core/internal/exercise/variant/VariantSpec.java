package dev.grader.core.internal.exercise.variant;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What every student's goal is like.
 *
 * @param least the fewest steps of its derivation; in a small-step system, of its run
 * @param most the most
 * @param uses for each name, the rules of which the derivation must use one
 * @param avoids the rules that it must not use
 * @param largest the magnitude that no integer in the derivation may pass
 * @param seed tells this class's goals from another's
 */
record VariantSpec(
        int least, int most, List<List<CompiledRule>> uses, List<CompiledRule> avoids, int largest, int seed) {
    private static final List<String> KEYS = List.of("steps", "uses", "avoids", "largest", "seed");
    private static final int MOST_STEPS = 200;

    private static final long SPARE_NODES = 8;
    private static final int USUAL_LARGEST = 999;

    static VariantSpec read(YamlEntry entry, ExerciseContext context) {
        YamlMapping entries = entry.mapping(KEYS);
        YamlEntry steps = entries.require("steps");
        List<YamlEntry> bounds = steps.items();
        if (bounds.isEmpty() || bounds.size() > 2) {
            throw steps.refuse("must be the fewest steps and the most, as in [7, 12].");
        }
        int least = bounds.get(0).whole(1, MOST_STEPS);
        int most = bounds.get(bounds.size() - 1).whole(least, MOST_STEPS);
        List<List<CompiledRule>> uses = entries.find("uses").map(context::rules).orElse(List.of());
        List<CompiledRule> avoids = entries.find("avoids").map(context::rules).orElse(List.of()).stream()
                .flatMap(List::stream)
                .toList();
        for (List<CompiledRule> used : uses) {
            if (avoids.contains(used.get(0))) {
                throw entries.require("avoids").refuse("names " + used.get(0).name() + ", which 'uses' names too.");
            }
        }
        int largest = entries.integer("largest", 1, Integer.MAX_VALUE, USUAL_LARGEST);
        return new VariantSpec(least, most, uses, avoids, largest, entries.integer("seed", 0, Integer.MAX_VALUE, 1));
    }

    /** The steps of a derivation, were it written out; of a run, its small steps. */
    private static long steps(Derivation derivation, RuleSystem system) {
        Constructor judgment = derivation.conclusion.constructor();
        boolean isRun = system.stepOf(judgment) != null;
        Map<Derivation, Long> counts = new HashMap<>();
        for (Derivation step : derivation.steps()) {
            boolean joins = isRun && step.conclusion.constructor() == judgment;
            long count = joins ? 0 : 1;
            for (Derivation premise : isRun && !joins ? List.<Derivation>of() : step.premises) {
                count += requireNonNull(counts.get(premise));
            }
            counts.put(step, Math.min(count, Integer.MAX_VALUE));
        }
        return requireNonNull(counts.get(derivation));
    }

    /** How far a derivation is from the description: 0 if it fits. A rule outweighs any number of steps. */
    long distance(Derivation derivation, RuleSystem system) {
        long steps = steps(derivation, system);
        Set<CompiledRule> used = new HashSet<>();
        Deque<Term> pending = new ArrayDeque<>();
        for (Derivation step : derivation.steps()) {
            used.add(step.rule);
            pending.push(step.conclusion);
        }
        long unused =
                uses.stream().filter(named -> Collections.disjoint(used, named)).count();
        long unwanted = avoids.stream().filter(used::contains).count() + (hasSmallIntegers(pending) ? 0 : 1);
        // What is never run takes no step, but it still has to be copied out at each.
        long nodes = Arrays.stream(derivation.conclusion.inputs())
                .mapToLong(Term::size)
                .sum();
        long nodesPerStep = system.stepOf(derivation.conclusion.constructor()) == null ? 1 : 2;
        long bulk = Math.max(nodes - (nodesPerStep * most + SPARE_NODES), 0);
        return MOST_STEPS * (2 * unused + unwanted) + Math.max(Math.max(least - steps, steps - most), 0) + bulk;
    }

    private boolean hasSmallIntegers(Deque<Term> pending) {
        Set<Term> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            if (term instanceof Int n && (!n.isSmall() || n.small() > largest || n.small() < -largest)) {
                return false;
            }
            if (term instanceof Node node && seen.add(node)) {
                pending.addAll(List.of(node.parts()));
            }
        }
        return true;
    }

    /** In words that follow "a goal". */
    String wording() {
        List<String> parts = new ArrayList<>();
        parts.add("takes " + (least == most ? "" : least + " to ") + Messages.count(most, "step"));
        uses.forEach(named -> parts.add("uses " + named.get(0).name()));
        avoids.stream().map(CompiledRule::name).distinct().forEach(name -> parts.add("avoids " + name));
        parts.add("has no integer beyond " + largest);
        return "that " + Messages.list(parts, "and");
    }
}
