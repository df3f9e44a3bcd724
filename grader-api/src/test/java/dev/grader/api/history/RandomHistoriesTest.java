package dev.grader.api.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.RunningService;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Plays seeded histories of a course. -Dhistories=N plays that many, starting with the seed -Dseed. */
@ExtendWith(RunningService.Extension.class)
@Order(1)
class RandomHistoriesTest {
    private static final int AT_ONCE = 8;
    private static final int MAX_FAILURES = 5;

    @Test
    void theServiceAgreesWithTheModel(RunningService service) throws Exception {
        int count = Integer.getInteger("histories", Boolean.getBoolean("tests.full-size") ? 200 : 24);
        var played = new AtomicInteger();
        List<String> failures = new CopyOnWriteArrayList<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        Callable<Void> player = () -> {
            for (int i = played.getAndIncrement();
                    i < count && failures.size() < MAX_FAILURES;
                    i = played.getAndIncrement()) {
                try {
                    new History(service.admin(), Long.getLong("seed", 0) + i, threads).play();
                } catch (AssertionError failure) {
                    failures.add(failure.getMessage() + "\n\n");
                }
            }
            return null;
        };
        try {
            for (Future<Void> finished : threads.invokeAll(Collections.nCopies(AT_ONCE, player))) {
                finished.get();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(failures).as("after %d histories", played.get() - AT_ONCE).isEmpty();
    }
}
