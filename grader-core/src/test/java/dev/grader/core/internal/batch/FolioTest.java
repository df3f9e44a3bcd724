package dev.grader.core.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.internal.archive.Member;
import java.util.List;
import org.junit.jupiter.api.Test;

class FolioTest {
    private static final int LARGEST = 512 << 20;

    private static Member unread(String name, long size) {
        return new Member(name, size, 0, -1, () -> {
            throw new AssertionError(name + " was read");
        });
    }

    @Test
    void aZipThatIsTooLargeToGrowIsNotReadWhenTheClassIsMeasured() {
        assertThat(Folio.of("s", List.of(unread("a.zip", 300 << 20))).growth(LARGEST))
                .isZero();
    }

    @Test
    void aZipMayHoldAFileOfAnySize() {
        assertThat(Folio.of("s", List.of(unread("a.txt", 7), unread("b.txt", 9)))
                        .largestFile(LARGEST))
                .isEqualTo(9);
        assertThat(Folio.of("s", List.of(unread("a.ZIP", 7))).largestFile(LARGEST))
                .isEqualTo(LARGEST);
    }
}
