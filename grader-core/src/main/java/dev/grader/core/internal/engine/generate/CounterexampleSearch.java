package dev.grader.core.internal.engine.generate;

import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Looks for a program that fails a test: among all the small ones, and then among larger ones at random. */
public final class CounterexampleSearch {
    private static final int SHRINKS = 2_000;
    private static final int SMALLEST_RANDOM = 4;
    private static final int SIZES = 20;

    private final RuleSystem system;
    private final List<Sort> inputs = new ArrayList<>();
    private final boolean restricted;
    private final ProgramEnumerator small;
    private final List<Node> larger = new ArrayList<>();
    private final int randomCount;
    private final ProgramGenerator generator;
    private final List<CompiledRule> targetRules;
    private boolean runs = true;

    /** Searches at most {@code smallCount} small programs and {@code randomCount} random ones. */
    public CounterexampleSearch(RuleSystem system, int smallCount, int randomCount, long seed) {
        this(system, null, smallCount, randomCount, seed);
    }

    /** Like the other constructor, but restricts each input whose sort includes {@code among} to that sort. */
    public CounterexampleSearch(RuleSystem system, @Nullable Sort among, int smallCount, int randomCount, long seed) {
        this.system = system;
        for (int slot : system.mainJudgment().inputs()) {
            Sort sort = system.mainJudgment().slotSort(slot);
            inputs.add(among != null && system.grammar().sorts().isWithin(among, sort) ? among : sort);
        }
        restricted = among != null;
        this.randomCount = randomCount;
        small = new ProgramEnumerator(system, system.mainJudgment(), inputs, smallCount);
        generator = new ProgramGenerator(system, seed);
        targetRules = new ArrayList<>(system.rules());
    }

    /** The smallest program found for which {@code fails} is true, or null if there is none among those searched. */
    public @Nullable Node find(Predicate<Node> fails) {
        for (Node program : small.programs()) {
            if (fails.test(program)) {
                return program;
            }
        }
        for (int i = 0; i < randomCount; i++) {
            if (fails.test(larger(i))) {
                return new Shrinker(system).shrink(larger(i), fails, SHRINKS);
            }
        }
        return null;
    }

    /** Describes the programs that are searched, for a message that no counterexample was found. */
    public String describeCoverage() {
        return "all " + InputLimits.show(small.programs().size()) + " programs of up to " + small.size() + " nodes"
                + (small.samples().isEmpty() ? "" : " (with " + small.samples() + ")") + " and "
                + InputLimits.show(randomCount) + " larger ones at random";
    }

    /**
     * The random program at this index. A third are arbitrary, a third have a result, and a third target each rule in
     * turn.
     */
    private Node larger(int index) {
        while (larger.size() <= index) {
            int turn = larger.size() / 3;
            int size = SMALLEST_RANDOM + turn % SIZES;
            Node program = null;
            if (restricted) {
                Term[] drawn = inputs.stream()
                        .map(sort -> generator.randomTerms().term(sort, size, List.of()))
                        .toArray(Term[]::new);
                program = Goals.open(
                        system.mainJudgment(), drawn, generator.randomTerms().terms());
            } else if (larger.size() % 3 == 1 && runs) {
                program = generator.program(GenerationSpec.result(size));
                runs = program != null;
            } else if (larger.size() % 3 == 2 && !targetRules.isEmpty()) {
                CompiledRule rule = targetRules.get(turn % targetRules.size());
                program = generator.program(GenerationSpec.using(size, List.of(rule)));
                // Give up on a rule that could not be reached, or it would use up the generator's budget every time.
                targetRules.removeAll(program == null ? List.of(rule) : List.of());
            }
            larger.add(program != null ? program : generator.anyProgram(size));
        }
        return larger.get(index);
    }
}
