package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.mutation.MutantGenerator;
import dev.grader.core.internal.exercise.interpreter.suite.Oracle;
import dev.grader.core.internal.exercise.interpreter.suite.ReferenceRun;
import dev.grader.core.internal.exercise.interpreter.suite.SuitePlan;
import dev.grader.core.internal.exercise.interpreter.suite.TestCaseBank;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class SuiteTest {
    private static final int SEARCHED = Integer.getInteger("searched", TestSize.of(1_000, 4_000));

    private static Exercise calc(String suite) {
        return Exercise.parse("e.yaml", ("id: e\nkind: interpreter\nsystem: calc\nsuite: " + suite).getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"calc", "calc-error", "ba", "uae", "imp", "for-clock"})
    void killsEveryMutantThatAFarLargerSearchDoes(String name) {
        RuleSystem system = SystemLoader.named(name, RuleFileResolver.bundled());
        Oracle oracle = new Oracle(system);
        List<ReferenceRun> suite = new TestCaseBank(oracle, new SuitePlan(200, 1, 14, List.of())).common();
        assertThat(suite).hasSize(200);
        assertThat(suite.stream().flatMap(known -> known.rules().stream()))
                .containsAll(system.rules().stream()
                        .filter(rule -> system.stepOf(rule.relation) == null)
                        .map(rule -> rule.name())
                        .toList());
        ProgramGenerator generator = new ProgramGenerator(system, 99);
        List<ReferenceRun> many = IntStream.range(0, SEARCHED)
                .mapToObj(i -> oracle.run(oracle.programs().write(generator.anyProgram(3 + i % 25))))
                .filter(Objects::nonNull)
                .toList();
        assertThat(many).hasSizeGreaterThan(SEARCHED / 2);
        assertThat(MutantGenerator.of(system).parallelStream()
                        .filter(variant -> suite.stream().allMatch(known -> oracle.wrongReply(variant, known) == null))
                        .filter(variant -> many.stream().anyMatch(known -> oracle.wrongReply(variant, known) != null))
                        .map(Mutant::explanation))
                .isEmpty();
    }

    @Test
    void aSeedFixesTheSuiteAndTheInstructorsCasesComeFirst() {
        List<String> suite =
                calc("{cases: 50, seed: 4, add: ['+ 11 22']}").task("").suite();
        assertThat(suite).hasSize(50).doesNotHaveDuplicates().startsWith("+ 11 22");
        assertThat(calc("{cases: 50, seed: 4, add: ['+ 11 22']}").task("").suite())
                .isEqualTo(suite);
        assertThat(calc("{cases: 50, seed: 5, add: ['+ 11 22']}").task("").suite())
                .isNotEqualTo(suite);
    }

    @Test
    void integersPassSixtyFourBitsUnlessBounded() {
        assertThat(widest(calc("{cases: 200}"))).isGreaterThan(64);
        assertThat(widest(calc("{cases: 200, bits: 32}"))).isLessThan(32);
    }

    @Test
    void eachStudentMayHaveTheirOwn() {
        Exercise exercise = calc("{cases: 100, per-student: true}");
        Task first = exercise.task("s1");
        Task second = exercise.task("s2");
        assertThat(first.suite().stream().filter(second.suite()::contains).count())
                .isLessThan(50);
        assertThat(exercise.restore(first.variant()).suite()).isEqualTo(first.suite());
        assertThat(first.grade(first.answer().getBytes(UTF_8)).verdict()).isEqualTo(Verdict.VALID);
        assertThat(second.grade(first.answer().getBytes(UTF_8)).score()).isLessThan(0.3);
    }

    @Test
    void programsMayComeAsSyntaxTrees() {
        Task task = calc("{cases: 20, format: json, add: ['/ -7 2']}").task("");
        assertThat(task.suite())
                .allMatch(line -> !new JsonMapper().readTree(line).isMissingNode());
        assertThat(task.suite().get(0)).startsWith("{").contains("/", "-7", "2");
        assertThat(task.answer()).startsWith("-4\n");
    }

    @Test
    void aCaseWithoutADefiniteOutcomeIsRefused() {
        String text = "id: e\nkind: interpreter\nsystem: imp\nsuite: {add: ['<while true do skip od, {}>']}";
        assertThatThrownBy(() -> Exercise.parse("e.yaml", text.getBytes(UTF_8)))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("e.yaml:4");
    }

    private static int widest(Exercise exercise) {
        return exercise.task("")
                .answer()
                .lines()
                .filter(line -> !line.equals("stuck"))
                .mapToInt(line -> new BigInteger(line).bitLength())
                .max()
                .orElseThrow();
    }

    @Test
    void outputsForTheSuiteOfTheFirstReleaseStillCount() {
        Task task = calc("{cases: 8}").task("");
        String outputs = "stuck\n1\n1\nstuck\n-1\n-1\n3\n0\n";

        assertThat(task.answer()).isNotEqualTo(outputs);
        assertThat(task.grade(outputs.getBytes(UTF_8)).verdict()).isEqualTo(Verdict.VALID);
    }
}
