package dev.grader.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs on an ordinary thread, in the 1 GiB heap that the module's pom sets. */
class LimitsTest {
    /** The inputs that each spend a whole budget, or repeat what another format already tests. */
    private static final Predicate<HostileInput> SLOW = input -> Pattern.compile(
                    "(10\\^18|million open brackets|50,000 deep|term 50,001 deep), (json|numbered|drawn|latex)|in a table|row of|misspellings|4 MiB|again and again")
            .matcher(input.name())
            .find();

    static Stream<HostileInput> quick() {
        return HostileInputs.all().stream().filter(SLOW.negate());
    }

    static Stream<HostileInput> slow() {
        return HostileInputs.all().stream().filter(SLOW);
    }

    @ParameterizedTest
    @MethodSource("quick")
    void isCheckedOrRefusedInAReportOfBoundedSize(HostileInput input, @TempDir Path folder) throws IOException {
        String outcome = input.outcome(input.write(folder));
        input.require(outcome);
        assertThat(outcome).hasSizeLessThan(1 << 20);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("slow")
    void soAreTheCostliest(HostileInput input, @TempDir Path folder) throws IOException {
        isCheckedOrRefusedInAReportOfBoundedSize(input, folder);
    }
}
