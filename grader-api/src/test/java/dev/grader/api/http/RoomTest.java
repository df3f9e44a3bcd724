package dev.grader.api.http;

import static dev.grader.api.Waiting.waits;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class RoomTest {
    private final Room room = new Room(100);

    @Test
    void oneUserGetsHalfAndAllOfThatForABodyThatIsLarger() {
        room.take("a", 1_000);

        assertThat(waits(() -> room.take("b", 50).run())).isFalse();
        assertThat(waits(() -> room.take("a", 1))).isTrue();
    }

    @Test
    void aBodyWaitsUntilThereIsRoomAndRoomIsGivenBackOnlyOnce() {
        Runnable first = room.take("a", 50);
        room.take("b", 50);
        var waiter = new FutureTask<>(() -> room.take("c", 50));
        assertThat(waits(waiter)).isTrue();

        first.run();
        first.run();

        assertThat(waiter).succeedsWithin(Duration.ofMinutes(1));
        assertThat(waits(() -> room.take("d", 1))).isTrue();
    }
}
