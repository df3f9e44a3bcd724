package dev.grader.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's walk-through with bash and curl, and compares the output with what the manual shows. */
@ExtendWith(RunningService.Extension.class)
class WalkThroughTest {
    @Test
    void itRunsAsShown(RunningService service, @TempDir Path folder) throws Exception {
        boolean hasCurl = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(place -> new File(place, "curl").canExecute());
        Assumptions.assumeTrue(hasCurl || "true".equals(System.getenv("CI")), "curl is not on the PATH");
        String page = Files.readString(Path.of("../docs/api.md"));
        Function<String, List<String>> blocks = language -> Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
        var bash = new ProcessBuilder(
                        "bash",
                        "-euc",
                        String.join("", blocks.apply("sh")).replace("http://127.0.0.1:8080", service.url()))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        bash.environment()
                .put("ADMIN", service.admin().headers().get("Authorization").replace("Bearer ", ""));

        Process walk = bash.start();
        String printed = new String(walk.getInputStream().readAllBytes(), UTF_8);

        assertThat(walk.waitFor()).as(printed).isZero();
        assertThat(printed)
                .containsSubsequence(blocks.apply("text").stream()
                        .flatMap(shown -> Stream.of(shown.split("[…\n]")))
                        .filter(piece -> !piece.isEmpty())
                        .toList());
    }
}
