package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryPageTest {
    @ParameterizedTest
    @ValueSource(strings = {"Example", "Author", "GradeClass"})
    void eachExampleCompilesAndPrintsWhatIsShown(String name, @TempDir Path folder)
            throws IOException, InterruptedException {
        String whole = Files.readString(Path.of("../docs/library.md"));
        String page = whole.substring(whole.indexOf("```java " + name + ".java"));
        String source = block(page, "java");
        if (name.equals("Example")) {
            assertThat(source).hasLineCount(10);
        }
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Files.writeString(folder.resolve(name + ".java"), source)
                                .toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8)).endsWith(block(page, "text"));
        assertThat(java.waitFor()).isZero();
    }

    private static String block(String page, String label) {
        int start = page.indexOf('\n', page.indexOf("```" + label)) + 1;
        return page.substring(start, page.indexOf("```", start));
    }
}
