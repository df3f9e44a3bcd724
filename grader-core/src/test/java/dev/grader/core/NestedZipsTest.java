package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.core.internal.files.zip.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The zips that students make, inside a class's. */
class NestedZipsTest {
    private static final int MAX_BYTES = 4 << 20;

    @TempDir
    Path folder;

    private static byte[] zipOfZeros(int mebibytes) {
        return Archive.pack(Map.of("zeros.txt", new byte[mebibytes << 20]));
    }

    private Path classOf(int students, byte[] zip) throws IOException {
        for (int i = 0; i < students; i++) {
            Files.write(folder.resolve("s" + i + ".zip"), zip);
        }
        return folder;
    }

    @Test
    void countTowardTheClasssSizeAtAnyDepth() throws IOException {
        byte[] nested = Archive.pack(Map.of("inner.zip", zipOfZeros(60)));
        try (Batch batch = Batch.open(classOf(17, nested), MAX_BYTES)) {
            assertThat(batch.handIns()).hasSize(17);
        }
        assertThatThrownBy(() -> Batch.open(classOf(18, nested), MAX_BYTES))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("1 GiB")
                .hasMessageContaining("own zips");
    }

    @Test
    void oneThatIsPastAStudentsLimitSpoilsOnlyThatStudent() throws IOException {
        Task task = Exercise.parse("e", "system: calc\nkind: derivation\ngoal: 1 => ?".getBytes(UTF_8))
                .task("s");
        try (Batch batch = Batch.open(classOf(20, zipOfZeros(65)), MAX_BYTES)) {
            assertThat(batch.handIns().get(0).grade(task).report().toJson()).contains("64 MiB");
        }
        try (Batch batch = Batch.open(folder, 1_000)) {
            assertThat(batch.handIns().get(0).grade(task).report().toJson()).contains("larger than 1,000 bytes");
        }
    }
}
