package dev.grader.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs on an ordinary thread, in the 1 GiB heap that the module's pom sets. */
class LimitsTest {
    /** These spend a whole budget each, or repeat what one format has shown. The benchmark asserts them too. */
    private static final Pattern SLOW = Pattern.compile(
            "(10\\^18|million open brackets), (json|numbered|drawn|latex)|in a table|row of|misspellings");

    static Stream<Hostile> inputs() {
        return HostileInputs.all().stream()
                .filter(input -> !SLOW.matcher(input.name()).find());
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void isCheckedOrRefusedInAReportOfBoundedSize(Hostile input, @TempDir Path folder) throws IOException {
        assertThat(input.outcome(input.write(folder))).contains(input.due()).hasSizeLessThan(1 << 20);
    }
}
