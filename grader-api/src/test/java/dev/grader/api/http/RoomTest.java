package dev.grader.api.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.api.Eventually;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class RoomTest {
    private final Room room = new Room(100, Duration.ZERO);

    private void assertBusy(String user, int bytes) {
        assertThatThrownBy(() -> room.take(user, bytes)).isInstanceOfSatisfying(Problem.class, busy -> {
            assertThat(busy.getStatusCode().value()).isEqualTo(503);
            assertThat(busy.getHeaders().getFirst("Retry-After")).isNotBlank();
        });
    }

    @Test
    void oneUserGetsHalfAndAllOfThatForABodyThatIsLarger() {
        Room.Lease huge = room.take("a", 1_000);
        assertBusy("a", 1);
        Room.Lease other = room.take("b", 50);
        huge.release().run();
        room.take("a", 50).release().run();
        other.release().run();
    }

    @Test
    void aRefusalCostsItsUserNothing() {
        List<Room.Lease> held = List.of(room.take("a", 40), room.take("b", 40), room.take("c", 10));
        assertBusy("c", 40);
        held.get(0).release().run();
        room.take("c", 40);
        assertBusy("d", 11);
    }

    @Test
    void aBodyWaitsUntilThereIsRoom() {
        var patient = new Room(100, Duration.ofMinutes(1));
        Room.Lease first = patient.take("a", 50);
        patient.take("b", 50);
        var waiter = new FutureTask<>(() -> patient.take("c", 10));
        var thread = new Thread(waiter);
        thread.start();
        Eventually.get(thread::getState, Thread.State.TIMED_WAITING::equals);
        assertThat(waiter).isNotDone();
        first.release().run();

        assertThat(waiter)
                .succeedsWithin(Duration.ofMinutes(1))
                .satisfies(lease -> assertThat(lease.waited()).isPositive());
    }
}
