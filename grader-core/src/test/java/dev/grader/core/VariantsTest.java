package dev.grader.core;

import static dev.grader.core.Tasks.exercise;
import static dev.grader.core.Tasks.grade;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariantsTest {
    private static final String FILE = "kind: derivation\nsystem: calc\nvariants: {steps: [7, 12], uses: [Div]%s}\n";
    private static final Exercise DIVISION = exercise(FILE.formatted(""));

    @Test
    void eachGoalIsAsDescribed() {
        Exercise exercise = exercise(FILE.formatted(", avoids: Sub, largest: 20"));
        for (int student = 0; student < 100; student++) {
            Task task = exercise.task("s" + student);
            Report report = grade(task, task.answer());

            assertThat(report.verdict()).isEqualTo(Verdict.VALID);
            assertThat(report.steps()).isBetween(7, 12);
            assertThat(task.answer())
                    .contains("by Div")
                    .doesNotContain("by Sub")
                    .doesNotContainPattern("2[1-9]|[3-9]\\d|\\d{3}");
        }
    }

    @Test
    void theSeedTheStudentAndTheSecretFixTheGoal() {
        String goal = DIVISION.task("s1").variant();

        assertThat(exercise(FILE.formatted("") + "title: Again").task("s1").variant())
                .isEqualTo(goal);
        assertThat(List.of(
                        goal,
                        DIVISION.task("s2").variant(),
                        DIVISION.task("s1", "secret").variant(),
                        exercise(FILE.formatted(", seed: 2")).task("s1").variant()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aStoredVariantIsRestored() {
        Task task = DIVISION.task("s1", "secret");

        assertThat(grade(DIVISION.restore(task.variant()), task.answer()).score())
                .isEqualTo(1);
        assertThat(grade(DIVISION.task("s2"), task.answer()).score()).isZero();
        assertThat(DIVISION.keeps(task.variant())).isTrue();
        assertThat(List.of("/ 4 2 => ?", "", "iszero 0 ->* ?")).noneMatch(DIVISION::keeps);
    }

    @Test
    void lintWarnsOfTooFewGoals() {
        assertThat(DIVISION.lint()).isEmpty();
        assertThat(exercise("kind: evaluate\nsystem: bool\nvariants: {steps: 1}")
                        .lint())
                .singleElement()
                .asString()
                .startsWith("e.yaml:3: 'variants' allows too few goals: in a class of 300, only 0 would");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lambda", "stlc", "for-nd", "copl/EvalML3", "copl/TypingML4", "copl/Nat"})
    void anySystemHasVariants(String system) {
        Exercise exercise = exercise("kind: derivation\nvariants: {steps: [3, 8]}\nsystem: " + system);
        for (String student : List.of("a", "b", "c")) {
            Task task = exercise.task(student);

            assertThat(grade(task, task.answer()).score()).isEqualTo(1);
        }
    }
}
