package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramEnumerator;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The generated programs from which a suite is chosen: some for each rule, some stuck, some with long integers. More
 * can be generated on demand.
 */
final class CandidatePrograms {
    private static final int PER_RULE = 6;
    private static final List<BigInteger> LONG_INTEGERS = Stream.of(
                    "2147483647",
                    "-2147483648",
                    "4294967297",
                    "3037000500",
                    "9007199254740993",
                    "9223372036854775807",
                    "-9223372036854775809",
                    "18446744073709551619",
                    "100000000000000000000007",
                    "46341",
                    "-32769")
            .map(BigInteger::new)
            .toList();

    private static final List<BigInteger> MIDDLING_INTEGERS =
            List.of(BigInteger.valueOf(1_024), BigInteger.valueOf(-305));

    final List<ReferenceRun> cases = new ArrayList<>();
    final ProgramGenerator generator;

    private final Oracle oracle;
    private final Random random;
    private final VariableRenamer renamer;
    private final ProgramGenerator longIntegerGenerator;
    private final int size;
    final boolean testsSyntax;
    /** The hashes of the programs seen so far. A collision only loses one candidate. */
    private final Set<Integer> hashes = new HashSet<>();
    /** The rules that the generator can reach from a program. */
    private final List<CompiledRule> reachable = new ArrayList<>();

    private boolean canGetStuck = true;

    CandidatePrograms(Oracle oracle, SuitePlan plan) {
        long seed = plan.seed();
        plan.given().forEach(reference -> hashes.add(reference.program.hash()));
        this.oracle = oracle;
        size = plan.size();
        RuleSystem system = oracle.system();
        random = new Random(seed);
        generator = new ProgramGenerator(system, seed);
        longIntegerGenerator = new ProgramGenerator(system, ~seed);
        testsSyntax = plan.testsSyntax();
        if (testsSyntax) {
            generator.randomTerms().favourAssignments(oracle.programs().omitsStore());
            longIntegerGenerator
                    .randomTerms()
                    .favourAssignments(oracle.programs().omitsStore());
        }
        renamer = new VariableRenamer(system, oracle.bounds().names(), random);
        longIntegerGenerator
                .randomTerms()
                .include(
                        Stream.concat(LONG_INTEGERS.stream(), testsSyntax ? MIDDLING_INTEGERS.stream() : Stream.empty())
                                .filter(n -> oracle.bounds().allows(n.bitLength()))
                                .toList());
        for (CompiledRule rule : system.rules()) {
            Node first = system.stepOf(rule.relation) == null
                    ? generator.program(GenerationSpec.using(4, List.of(rule)))
                    : null;
            if (first != null) {
                reachable.add(rule);
                add(first);
            }
        }
        new ProgramEnumerator(system, system.mainJudgment(), 150).programs().forEach(this::add);
        for (int i = 0; i < PER_RULE * reachable.size() + 40; i++) {
            next(i);
        }
    }

    /**
     * Generates one more candidate, or returns null. By round, one in ten is stuck, one in twelve has long integers,
     * and the others target a random rule.
     */
    @Nullable
    ReferenceRun next(int round) {
        int nodes = 2 + random.nextInt(size);
        if (round % 10 == 9 && canGetStuck) {
            Node program = generator.program(GenerationSpec.stuck(nodes));
            canGetStuck = program != null || cases.stream().anyMatch(ReferenceRun::isStuck);
            return add(program);
        }
        if (round % 12 == 5 || reachable.isEmpty()) {
            ReferenceRun found = null;
            for (int i = 0; i < 8 && (found == null || found.bits() < Short.SIZE); i++) {
                found = add(longIntegerGenerator.program(GenerationSpec.result(nodes)));
            }
            return found;
        }
        return add(generator.program(
                GenerationSpec.using(nodes, List.of(reachable.get(random.nextInt(reachable.size()))))));
    }

    /** Adds variations of these programs, each with one part regenerated, sometimes with long integers. */
    void addNear(List<ReferenceRun> models, int count) {
        for (int i = 0; i < count && !models.isEmpty(); i++) {
            add(longIntegerGenerator.vary(models.get(random.nextInt(models.size())).program));
        }
    }

    /** Adds and returns programs that end with this rule and contain a donor program, {@code each} per donor. */
    List<ReferenceRun> around(CompiledRule rule, List<ReferenceRun> donors, int each) {
        int first = cases.size();
        for (int i = 0; i < each * donors.size(); i++) {
            add(generator.around(rule, donors.get(i / each).program));
        }
        return List.copyOf(cases.subList(first, cases.size()));
    }

    /** Adds and returns programs made by embedding the goal's subject in the first candidates that can hold it. */
    List<ReferenceRun> containing(Node goal, int count) {
        int first = cases.size();
        for (int i = 0, hosts = 0; i < first && hosts < count; i++) {
            Node program = generator.embed(goal, cases.get(i).program);
            hosts += program == null ? 0 : 1;
            add(program);
        }
        return List.copyOf(cases.subList(first, cases.size()));
    }

    /** Returns the program as a suite would have it: sometimes with longer names, or with spare brackets. */
    WrittenProgram written(Node program) {
        return testsSyntax
                ? oracle.programs().write(renamer.apply(program), random)
                : oracle.programs().write(program);
    }

    private @Nullable ReferenceRun add(@Nullable Node program) {
        WrittenProgram written = program == null ? null : written(program);
        ReferenceRun found = written == null || !isNew(written) ? null : oracle.run(written);
        if (found != null) {
            cases.add(found);
        }
        return found;
    }

    /** Returns true the first time that it is asked about a program. */
    boolean isNew(WrittenProgram written) {
        return hashes.add(written.term().hash());
    }
}
