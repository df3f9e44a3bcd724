package dev.grader.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs on an ordinary thread, in the 1 GiB heap that the module's pom sets. */
class LimitsTest {
    @ParameterizedTest
    @MethodSource("dev.grader.bench.HostileInputs#all")
    void isCheckedOrRefusedInAReportOfBoundedSize(Hostile input, @TempDir Path folder) throws IOException {
        assertThat(input.outcome(input.write(folder))).contains(input.due()).hasSizeLessThan(1 << 20);
    }
}
