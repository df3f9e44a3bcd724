package dev.grader.api.submission.attempt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.api.Eventually;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;

class GroupCommitTest {
    @Test
    void eachGetsItsOwnOutcomeAndARefusedRowDoesNotFailItsGroup() throws Exception {
        List<List<Integer>> groups = new CopyOnWriteArrayList<>();
        var held = new CompletableFuture<Boolean>();
        var commit = new GroupCommit<Integer, Integer>(
                items -> {
                    groups.add(items);
                    held.join();
                    if (items.contains(7)) {
                        throw new DataIntegrityViolationException("7");
                    }
                    return items.stream()
                            .<Supplier<Integer>>map(item -> () -> -item)
                            .toList();
                },
                Duration.ofMinutes(5));
        List<FutureTask<Integer>> results = new ArrayList<>();
        for (int item = 0; item < 12; item++) {
            int own = item;
            results.add(new FutureTask<>(() -> commit.store("course", "student " + own % 6, own)));
            var thread = new Thread(results.get(item));
            thread.start();
            Eventually.isTrue(
                    () -> thread.getState() == (own == 0 ? Thread.State.WAITING : Thread.State.TIMED_WAITING));
        }
        held.complete(true);

        assertThatThrownBy(results.get(7)::get).hasCauseInstanceOf(DataIntegrityViolationException.class);
        for (int item : IntStream.range(0, 12).filter(one -> one != 7).toArray()) {
            assertThat(results.get(item).get()).isEqualTo(-item);
        }
        assertThat(groups).startsWith(List.of(0), List.of(1, 2, 3, 4, 5, 6), List.of(7, 8, 9, 10, 11), List.of(7));
    }

    @Test
    void anItemDoesNotWaitForEverBehindAWriteThatHangs() throws Exception {
        var hanging = new CompletableFuture<Integer>();
        var commit = new GroupCommit<Integer, Integer>(
                items -> {
                    int result = items.get(0) == 0 ? hanging.join() : items.get(0);
                    return List.of(() -> result);
                },
                Duration.ofMillis(10));
        var first = new FutureTask<>(() -> commit.store("course", "student A", 0));
        new Thread(first).start();
        Eventually.isTrue(() -> hanging.getNumberOfDependents() > 0);

        assertThat(commit.store("course", "student B", 1)).isEqualTo(1);

        hanging.complete(5);
        assertThat(first.get()).isEqualTo(5);
    }
}
