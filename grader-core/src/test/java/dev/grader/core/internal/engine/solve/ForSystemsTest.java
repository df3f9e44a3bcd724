package dev.grader.core.internal.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How the variants of {@code for} stand to each other, on programs from a fixed seed. */
class ForSystemsTest {
    private static final RuleSystem FOR = Systems.bundled("for");

    private static List<String> programs(Function<ProgramGenerator, Node> draw, int count) {
        ProgramGenerator generator = new ProgramGenerator(FOR, 5);
        return Stream.generate(() -> FOR.printer().ascii().program(draw.apply(generator)))
                .limit(count)
                .toList();
    }

    /** The program with one more part in its configuration. */
    private static String with(String program, Object part) {
        return program.substring(0, program.length() - 1) + ", " + part + ")";
    }

    private static String withoutLastPart(String outcome) {
        return outcome.substring(0, outcome.lastIndexOf('}') + 1) + ")";
    }

    private static String run(String system, String program) {
        Solver solver = new Solver(Systems.bundled(system), 50_000);
        return solver.evaluate(Systems.program(solver.system(), program))
                .show(solver.system(), solver.system().printer()::outcome);
    }

    @Test
    void withEnoughClockTheResultIsTheSame() {
        List<CompiledRule> loop = FOR.rulesNamed("For-Loop");
        for (String program : programs(generator -> generator.program(GenerationSpec.using(25, loop)), 150)) {
            assertThat(withoutLastPart(run("for-clock", with(program, 5_000))))
                    .as(program)
                    .isEqualTo(run("for", program));
            assertThat(run("for-clock", with(program, 0))).as(program).startsWith("(Rtimeout");
        }
    }

    @Test
    void aDivergingProgramTimesOutAtEveryClock() {
        List<String> diverging = programs(generator -> generator.anyProgram(16), 1_500).stream()
                .filter(program -> run("for", program).equals("diverges"))
                .toList();

        assertThat(diverging).hasSizeGreaterThan(20);
        for (String program : diverging) {
            for (int clock : new int[] {0, 1, 2, 7, 300}) {
                assertThat(run("for-clock", with(program, clock))).as(program).startsWith("(Rtimeout");
            }
        }
    }

    @Test
    void theResultsOverAllOraclesAreTheNondeterministicOnes() {
        List<CompiledRule> rules =
                List.of(FOR.rulesNamed("Add").get(0), FOR.rulesNamed("Assign").get(0));
        int several = 0;
        for (String program : programs(generator -> generator.program(GenerationSpec.using(12, rules)), 200)) {
            Set<String> results = new TreeSet<>();
            if (explore(program, "", results)) {
                assertThat(String.join(" | ", results)).as(program).isEqualTo(run("for-nd", program));
                several += results.size() > 1 ? 1 : 0;
            }
        }
        assertThat(several).isGreaterThan(10);
    }

    /** Tries each oracle that starts so, up to 8 long. A spare entry that is left over shows that it was long enough. */
    private static boolean explore(String program, String oracle, Set<String> results) {
        String outcome = run("for-oracle", with(program, oracle + "false :: []"));
        if (outcome.endsWith("false :: [])")) {
            results.add(withoutLastPart(outcome));
            return true;
        }
        return oracle.split("::").length <= 8
                && explore(program, oracle + "false :: ", results)
                && explore(program, oracle + "true :: ", results);
    }
}
