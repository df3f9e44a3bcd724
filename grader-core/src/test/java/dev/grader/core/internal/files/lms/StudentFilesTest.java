package dev.grader.core.internal.files.lms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.internal.files.zip.ArchiveFile;
import java.util.List;
import org.junit.jupiter.api.Test;

class StudentFilesTest {
    private static final int MAX_BYTES = 512 << 20;

    private static ArchiveFile unread(String name, long size) {
        return new ArchiveFile(name, size, 0, -1, () -> {
            throw new AssertionError(name + " was read");
        });
    }

    @Test
    void aZipThatIsTooLargeToGrowIsNotReadWhenTheClassIsMeasured() {
        assertThat(StudentFiles.of("s", List.of(unread("a.zip", 300 << 20))).growth(MAX_BYTES))
                .isZero();
    }

    @Test
    void aZipMayHoldAFileOfAnySize() {
        assertThat(StudentFiles.of("s", List.of(unread("a.txt", 7), unread("b.txt", 9)))
                        .largestFile(MAX_BYTES))
                .isEqualTo(9);
        assertThat(StudentFiles.of("s", List.of(unread("a.ZIP", 7))).largestFile(MAX_BYTES))
                .isEqualTo(MAX_BYTES);
    }
}
