package dev.grader.core.internal.exercise.variant;

import static java.util.Objects.requireNonNull;

import dev.grader.core.GraderException;
import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.exercise.model.Lazy;
import dev.grader.core.internal.exercise.model.ProblemInstance;
import dev.grader.core.internal.exercise.model.ProblemSource;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.TermText;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A question whose goal is drawn for each student. A variant is that goal's text, with {@code ?} for its results. */
public final class VariantGenerator implements ProblemSource {
    /** For one student: the programs to start from, the changes tried on each, and those tried once it fits. */
    private static final int STARTS = 30;

    private static final int CHANGES = 250;
    private static final int SHUFFLES = 25;

    /** The rule applications allowed for each step described, since a draft that loops must not cost much. */
    private static final long APPLICATIONS = 4;

    /** The same where a step is a derivation of its own, or is found by search. */
    private static final long APPLICATIONS_IN_SEARCH = 40;

    private static final int CLASS = 300;
    private static final int PERCENT_ALONE = 95;

    /** How many of the class have their answer handed in by lint. */
    private static final int SOLVED = 10;

    private final YamlEntry entry;
    private final VariantSpec spec;
    private final Solver solver;
    private final RuleSystem system;
    private final Function<Node, ProblemInstance> poser;

    /** Lint has found this one, so a student whose own draw fails by bad luck is never left without. */
    private final Lazy<String> spare = new Lazy<>(this::first);

    /** Reads a key that is either {@code variants}, or else a {@code program} that is the same for every student. */
    public static ProblemSource orFixedProgram(
            YamlEntry entry, ExerciseContext context, Function<Node, ProblemInstance> poser) {
        return entry.key().equals("variants")
                ? new VariantGenerator(entry, context, poser)
                : ProblemSource.fixed(poser.apply(context.program(entry)));
    }

    /** Reads the key {@code variants}. {@code poser} makes the assignment of a goal. */
    public VariantGenerator(YamlEntry entry, ExerciseContext context, Function<Node, ProblemInstance> poser) {
        this.entry = entry;
        this.poser = poser;
        spec = VariantSpec.read(entry, context);
        system = context.system();
        boolean isPlain = system.isDirected(system.mainJudgment()) && system.stepOf(system.mainJudgment()) == null;
        solver = new Solver(system, (isPlain ? APPLICATIONS : APPLICATIONS_IN_SEARCH) * (spec.most() + 5));
    }

    @Override
    public boolean varies() {
        return true;
    }

    @Override
    public String draw(long seed) {
        String own = search(seed);
        return own != null ? own : spare.get();
    }

    @Override
    public boolean keeps(String variant) {
        try {
            Node goal = solver.newContext().parser().goal(TermText.of(variant));
            return goal.constructor() == system.mainJudgment() && distance(goal) == 0;
        } catch (InputException unreadable) {
            return false;
        }
    }

    @Override
    public ProblemInstance pose(String variant) {
        try {
            return poser.apply(solver.newContext().parser().goal(TermText.of(variant)));
        } catch (InputException exception) {
            throw new GraderException(exception.within("The variant", variant), exception);
        }
    }

    @Override
    public List<String> lint() {
        pose(spare.get()).solve();
        Map<String, Integer> holders = new HashMap<>();
        int unlucky = 0;
        for (int student = 1; student <= CLASS; student++) {
            String own = search(student);
            if (own == null && ++unlucky > CLASS * (100 - PERCENT_ALONE) / 100) {
                throw entry.refuse("allows too few goals to be found: for " + unlucky + " of " + student
                        + " students, the search found none " + spec.wording() + ".");
            }
            holders.merge(own == null ? spare.get() : own, 1, Integer::sum);
            if (own != null && student <= SOLVED) {
                pose(own).solve();
            }
        }
        int alone = Collections.frequency(holders.values(), 1);
        return 100 * alone >= PERCENT_ALONE * CLASS
                ? List.of()
                : List.of(entry.place() + " allows too few goals: in a class of " + CLASS + ", only " + alone
                        + " would have one that nobody else has. Allow more steps, or ask for fewer rules.");
    }

    private String first() {
        String found = search(0);
        if (found == null) {
            throw entry.refuse("cannot be met: the search found no goal " + spec.wording() + ".");
        }
        return found;
    }

    /**
     * Takes a generated program and redraws one part at a time, keeping each change that leaves it no further from the
     * description. It goes on for a while after it fits, or many students would stop at the same simple program.
     */
    private @Nullable String search(long seed) {
        Random random = new Random(0x9E3779B97F4A7C15L * seed + 0x2545F4914F6CDD1DL * spec.seed());
        ProgramGenerator generator = new ProgramGenerator(system, random.nextLong());
        int size = (spec.least() + spec.most() + 1) / 2;
        for (int start = 0; start < STARTS; start++) {
            int turn = start;
            List<CompiledRule> aimed = spec.uses().stream()
                    .map(named -> named.get(turn % named.size()))
                    .toList();
            Node goal = generator.program(GenerationSpec.using(size, aimed));
            if (goal == null && start > 0) {
                return null;
            }
            goal = goal == null ? null : climb(goal, generator, random);
            if (goal != null) {
                return system.printer().ascii().print(goal);
            }
        }
        return null;
    }

    private @Nullable Node climb(Node start, ProgramGenerator generator, Random random) {
        List<CompiledRule> rules = system.rules();
        Node goal = start;
        long distance = distance(goal);
        int afterFit = 0;
        for (int change = 0; change < CHANGES && afterFit < SHUFFLES; change++) {
            // Redrawing a part seldom adds steps, so now and then the whole is made the part of a larger program.
            Node other = change % 3 == 2
                    ? generator.around(rules.get(random.nextInt(rules.size())), goal)
                    : generator.vary(goal);
            long its = distance(other);
            // Small programs are few, so a drift toward them would give many students the same one.
            if (its < distance || (its == distance && (its > 0 || other.size() >= goal.size()))) {
                goal = other;
                distance = its;
            }
            afterFit += distance == 0 ? 1 : 0;
        }
        return distance == 0 ? goal : null;
    }

    private long distance(Node goal) {
        Derivation derivation = solver.derive(goal).derivation();
        // A run that ends stuck has a derivation, but no result.
        boolean hasResult = derivation != null
                && (system.stepOf(goal.constructor()) == null || system.isValue(derivation.conclusion.outputs()));
        return hasResult ? spec.distance(requireNonNull(derivation), system) : Long.MAX_VALUE;
    }
}
