package dev.grader.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Semantics;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    private static final String RIGHT = "../exercises/samples/calc-right.drv";
    private static final String WRONG = "../exercises/samples/calc-wrong.drv";

    @Test
    void theStatusFollowsTheVerdicts() {
        assertThat(CommandRun.of("check", "--system", "calc", RIGHT).status()).isZero();
        assertThat(CommandRun.of("check", "--system", "calc", RIGHT, WRONG).status())
                .isEqualTo(1);
        assertThat(CommandRun.of("check", "--system", "calc", "--goal", "- 1 1 => ?", RIGHT)
                        .status())
                .isEqualTo(1);
    }

    @Test
    void oneBadFileDoesNotStopTheOthers() {
        CommandRun run = CommandRun.of("check", "--system", "calc", "--json", "absent.drv", "..", RIGHT);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines())
                .containsExactly(
                        "grader: Cannot read absent.drv: there is no such file.",
                        "grader: Cannot read ..: it is a folder.");
        assertThat(run.out().lines()).singleElement().asString().contains("\"verdict\": \"valid\"");
    }

    @Test
    void colourIsForATerminal() {
        assertThat(CommandRun.fed("1 => 2 by Num {}", false, "check", "--system", "calc", "-")
                        .out())
                .startsWith("-:1:1: error: Num gives 1");
        assertThat(CommandRun.fed("1 => 2 by Num {}", false, "check", "--system", "calc", "--color", "always", "-")
                        .out())
                .contains("\u001b[");
        assertThat(CommandRun.fed("1 => 2 by Num {}", true, "check", "--system", "calc", "--color", "never", "-")
                        .out())
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            check,--system,clac,a             | There is no system `clac`. Did you mean calc?
            check,--system,EvalML3,a          | Did you mean copl/EvalML3?
            check,--system,absent.rules,a     | Cannot read absent.rules: there is no such file.
            check,--system,calc,--goal,1 +,a  | The goal `1 +` cannot be read at column 3.
            check,a                           | Say what to check against
            check,--system,calc               | Missing required parameter
            eval,--system,ba,--observe,size,z | It has value, number and success.
            eval,--system,calc,--trace,1      | takes no small steps
            eval,--system,calc,+ 1            | The program `+ 1` cannot be read
            eval,--system,copl/CompareNat1,Z  | has no programs to run
            compare,calc,imp                  | no program in common
            generate,--system,calc,--uses,Dvi | Did you mean Div?
            lint,absent.rules                 | Cannot read absent.rules
            derive,--system,imp,--budget,50,<while 0 < 1 do skip; x := x + 1 od_ {x := 0}> => ? | The search gave up
            """)
    void troubleIsStatusTwoAndOneLine(String line, String words) {
        CommandRun run = CommandRun.of(
                Stream.of(line.split(",")).map(arg -> arg.replace('_', ',')).toArray(String[]::new));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines())
                .singleElement()
                .asString()
                .startsWith("grader: ")
                .contains(words);
    }

    @Test
    void evalAnswersEveryLineWithOne() {
        byte[] input = "- 7 2\r\n+ 1\n\n\u0000\n/ 1 0\n* 2 3".getBytes(UTF_8);

        List<String> answers = CommandRun.fed(input, false, "eval", "--system", "calc")
                .out()
                .lines()
                .toList();

        assertThat(answers).hasSize(6).startsWith("5").endsWith("stuck", "6");
        assertThat(answers.subList(1, 4)).allMatch(answer -> answer.startsWith("error: "));
    }

    @Test
    void programsMayComeFromAWindowsShell() {
        byte[] input = "+ 1 2\r\n/ 1 0\r\n".getBytes(StandardCharsets.UTF_16);

        assertThat(CommandRun.fed(input, false, "eval", "--system", "calc")
                        .out()
                        .lines())
                .containsExactly("3", "stuck");
    }

    @Test
    void aProgramMayStartWithAMinus() {
        assertThat(CommandRun.of("eval", "--system", "calc", "- 7 2").out()).isEqualToIgnoringNewLines("5");
        assertThat(CommandRun.of("derive", "--system", "calc", "-7 => ?").out())
                .isEqualToIgnoringNewLines("-7 => -7 by Num {}");
    }

    @Test
    void onATerminalAStuckProgramComesWithItsReason() {
        assertThat(CommandRun.fed("", true, "eval", "--system", "calc", "/ 1 0").out())
                .contains("stuck", "Div needs n_r ≠ 0");
        assertThat(CommandRun.fed("", false, "eval", "--system", "calc", "/ 1 0")
                        .out())
                .isEqualToIgnoringNewLines("stuck");
    }

    @Test
    void aGoalWithNoDerivationIsNotRight() {
        CommandRun run = CommandRun.of("derive", "--system", "calc", "+ 1 2 => 4");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("has no derivation", "`+ 1 2 => 3`");
    }

    @Test
    void lintReportsAFileThatDoesNotLoad(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("wide.rules"), "extends ba\n\nt ⇓ v\n--- esucc\nsucc(t) ⇓ succ(v)");

        CommandRun run = CommandRun.of("lint", file.toString());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("wide.rules:5:16: error: In esucc: This can build an ill-sorted term");
    }

    @Test
    void systemsListsThemAndShowsInheritedRules() {
        assertThat(CommandRun.of("systems").out().lines()).hasSameSizeAs(Semantics.bundledNames());
        assertThat(CommandRun.of("systems", "for-clock").out())
                .contains("k : a natural number", "(Break, s, k) ⇓t (Rbreak, s, k)");
    }
}
