package dev.grader.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.bench.students.Bug;
import dev.grader.core.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DiagnosisBenchmarkTest {
    private static final DiagnosisBenchmark DIAGNOSIS = new DiagnosisBenchmark(Path.of("../exercises/interpreters"));

    @Test
    @Tag("slow")
    void independentInterpretersAgreeWithTheRules() {
        assertThat(Stream.of(Bug.values()).map(Bug::system).distinct())
                .allSatisfy(system ->
                        assertThat(DIAGNOSIS.grade(system, Set.of()).verdict()).isEqualTo(Verdict.VALID));
    }

    @Test
    @Tag("slow")
    void everyBugIsCaughtAndMostAreNamed() {
        List<DiagnosisBenchmark.Result> results = DIAGNOSIS.results();
        assertThat(results).allMatch(DiagnosisBenchmark.Result::isCaught);
        assertThat(results.stream().filter(DiagnosisBenchmark.Result::isNamed).count() * 100)
                .isGreaterThanOrEqualTo(85L * results.size());
    }

    @Test
    void twoBugsAreTwoSuspects() {
        assertThat(DIAGNOSIS
                        .grade("calc", Set.of(Bug.TRUNCATING_DIVISION, Bug.DIVIDING_BY_ZERO_GIVES_ZERO))
                        .suspects())
                .hasSize(2)
                .allMatch(suspect -> suspect.rule().orElseThrow().equals("Div"));
    }
}
