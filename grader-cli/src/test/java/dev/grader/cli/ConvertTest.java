package dev.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest {
    private static final String TWO_TREES = "1 => 1 by Num {}  2 => 3 by Num {}";

    private static CommandRun convert(String input, String... options) {
        String[] args = new String[options.length + 4];
        System.arraycopy(new String[] {"convert", "--system", "calc", "-"}, 0, args, 0, 4);
        System.arraycopy(options, 0, args, 4, options.length);
        return CommandRun.fed(input, false, args);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json", "numbered", "drawn", "latex"})
    void whatDeriveWritesConvertsBack(String format) {
        String goal = "/ 7 + 1 1 => ?";
        CommandRun derived = CommandRun.of("derive", "--system", "calc", "--format", format, goal);

        assertThat(convert(derived.out(), "--ascii")).isEqualTo(CommandRun.of("derive", "--system", "calc", goal));
    }

    @Test
    void aGoalPicksOneOfSeveralTrees() {
        assertThat(convert(TWO_TREES))
                .isEqualTo(new CommandRun(2, "", "grader: - has 2 trees. Choose one with --goal.\n"));
        assertThat(convert(TWO_TREES, "--goal", "2 => ?")).isEqualTo(new CommandRun(0, "2 ⇓ 3 by Num {}\n", ""));
        assertThat(convert(TWO_TREES, "--goal", "2 => ?", "--format", "svg").out())
                .contains("Num ✗1");
    }

    @Test
    void anUnreadableFileIsReportedAndNothingIsWritten() {
        CommandRun run = convert("(1) 1 =>   Num", "--format", "latex");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("-:1:9: error: Expected");
    }
}
